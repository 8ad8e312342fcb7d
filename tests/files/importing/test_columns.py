import pytest

from kitgui.model.errors import InputError

OWN, MAKER, SUPPLIER = "100-0042", "GRM155R71C104KA88D", "490-3261-1-ND"


@pytest.mark.parametrize(
    ("header", "row", "part"),
    [
        ("Digi-Key PN,MPN,Internal P/N,Qty", f"{SUPPLIER},{MAKER},{OWN},2", OWN),
        ("Mfr. Part #,Part Number,Qty", f"{MAKER},{OWN},2", OWN),
        ("Acme Part Number,MPN,Qty", f"{OWN},{MAKER},2", OWN),
        ("Part Number,Manufacturer Part Number,Qty", f"{SUPPLIER},{MAKER},2", MAKER),
        ("IPN,Supplier Part,MPN,Qty", f",{SUPPLIER},{MAKER},2", MAKER),
        ("Item,Value,LCSC Part #（optional）,Qty", "1,100n,C1525,2", "C1525"),
        ("Comment,Designator,Footprint,LCSC", '100n,"C1,C2",Lib:C_0402,', "100n C_0402"),
        ("Part,References,Value,Footprint,Quantity Per PCB", "C_Small,C1 C2,1u,0402,2", "1u 0402"),
        ("Comment,Designator,LibRef,Quantity", f'100n,"C1, C2",{MAKER},2', MAKER),
        ("Pos;Menge;Sachnummer;Herstellerteilenummer", f"10;2;{OWN};{MAKER}", OWN),
        ("Repère;Qté;Référence;Désignation", f"C1,C2;2;{MAKER};100 nF", MAKER),
        ("Cantidad;Número de parte;Descripción", f"2;{MAKER};Condensador", MAKER),
        ("序号,物料编码,规格型号,用量", f"1,{OWN},{MAKER},2", OWN),
        ("部品番号,メーカー型番,数量", f'"C1,C2",{MAKER},2', MAKER),
        ("Part,Value,Frequency,MPN,Qty", f"X1,,16 MHz,{MAKER},2", MAKER),
        ("Item,MPN,Qty", f"0010,{MAKER},2", MAKER),
        ("Item,MPN,Qty", f"1.0E+00,{MAKER},2", MAKER),
        ("Osa,Kotelo,Arvo", '"C1,C2",C_0402_1005Metric,1uF', "1uF C_0402_1005Metric"),
        ("Артикул;Кол-во", f"{OWN};2", OWN),
        ("Osa,Tunnus,Määrä", f'"C1,C2",{MAKER},2', MAKER),
        (" QTY (pcs) , mfg p/n ", f"2,{MAKER}", MAKER),
        ("Qty for 50,Quantity,MPN,Unit Price", f"100,2,{MAKER},0.01", MAKER),
        ("Manufacturer,,Mouser\nPart Number,Qty,Part Number", f"{MAKER},2,81-X", MAKER),
    ],
)
def test_the_part_column_is_chosen_by_title_and_contents(read, header, row, part):
    assert read(f"{header}\n{row}").parts == {part: 2}


def test_a_nearly_empty_column_only_stands_in(read):
    found = read(
        "MPN,Mouser,Qty\nAAA-111,71-A111,1\n,71-B222,1\n,71-C333,1\nDDD-444,,1\n,71-E555,1"
    )
    assert list(found.parts) == ["71-A111", "71-B222", "71-C333", "DDD-444", "71-E555"]
    assert found.says("row 5", "DDD-444 is taken from MPN")


def test_part_may_mean_designator(read):
    found = read("Part;Value;Package\nC1;1u;0603\nC2;1u;0603\nC3;1u;0805\nR1;0;0603")
    assert found.parts == {"1u 0603": 2, "1u 0805": 1, "0 0603": 1}


@pytest.mark.parametrize("title", ["Device", "LibRef"])
def test_a_library_symbol_is_no_part_number(read, title):
    found = read(f"Qty;Value;{title};Package\n2;100n;C-EUC0603;C0603\n1;1u;C-EUC0603;C0603")
    assert found.parts == {"100n C0603": 2, "1u C0603": 1}


def test_a_kind_or_a_running_count_is_no_part_number(read):
    kinds = read("Part,Description,Qty\nResistor,10k,1\nResistor,22k,2\nLED,red,3")
    assert kinds.parts == {"Resistor 10k": 1, "Resistor 22k": 2, "LED red": 3}
    assert read("Item,Nimi,Qty\n1,Ruuvi,4\n2,Mutteri,5").parts == {"Ruuvi": 4, "Mutteri": 5}


def test_a_table_with_no_header_is_guessed_and_doubted(read):
    found = read(f'"C1,C2",{MAKER},2\nR1,RC0402FR-0710KL,1\nU1,LM358DR,1')
    assert found.parts == {MAKER: 2, "RC0402FR-0710KL": 1, "LM358DR": 1}
    assert found.says("No header")


@pytest.mark.parametrize(
    "text",
    [
        "id,part,sub_part,quantity\n1,13,436,5\n2,13,45,1",
        "Assembly,Component,Reference,Quantity,ID\n13,436,R1,5.0,2890\n13,1045,C1,1.0,2403",
        "part_id,quantity\n17,2\n18,1",
    ],
)
def test_database_ids_are_refused(read, text):
    with pytest.raises(InputError, match=r"main\.csv .*only database ids"):
        read(text)


@pytest.mark.parametrize("text", ["Dear all,\nthe files follow.", "Name,Age\n", "1,2,3\n4,5,6"])
def test_what_is_no_bom_is_refused(read, text):
    with pytest.raises(InputError, match=r"main\.csv"):
        read(text)
