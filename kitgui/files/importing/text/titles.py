"""What column titles mean, in the languages that BOMs come in.

A title is matched whole, after losing its case, accents, spaces and punctuation.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import cache, lru_cache

from kitgui.files.importing.table import Role


class Hint(Enum):
    """A title that leaves the role to the column's contents, or to its others_titled."""

    OWN_NUMBER = auto()
    NUMBER = auto()  # whose, it does not say
    MAKER_NUMBER = auto()
    SUPPLIER_NUMBER = auto()
    LIBRARY_NAME = auto()
    THING = auto()  # "Part", "Item": a number, a name, a designator or a running count
    REFERENCE = auto()
    COMMENT = auto()
    RATING = auto()
    PRODUCT = auto()  # a board or a part
    CLASS = auto()
    NAMED_QUANTITY = auto()  # "Qty Pro"
    BATCH_QUANTITY = auto()
    STOCK = auto()
    DATABASE_ID = auto()
    MAKER = auto()
    SUPPLIER = auto()
    PLACEMENT = auto()  # a coordinate, an angle or a setting of the machine
    OTHER = auto()  # known, and of no use here


Meaning = Role | Hint | None
_Patterns = tuple[tuple[Meaning, str], ...]

_NO = "(no|nos|nr|num|number|numbers|nummer|numero|code|codigo|codice|kod|n|id)"
_PN = f"((parts?|item|article|artikel|teile?|comp(onent)?|stock|material|prod(uct)?){_NO}|pno?)"
_NUMBER = (
    f"({_PN}|{_NO}|part|pt{_NO}?|ref|reference|sku|order{_NO}|ordering{_NO}|cat(alog|alogue)?{_NO})"
)
_MAKER = (
    "(manufacturers?|manufacture|manufactuer|manufacter|manufactor|manufactur|manufacturing|manuf|"
    "manu|manf|man|mfr|mfgr?|mfn|mnf|mf|maker|oem|hersteller|fabricante?|produttore|producent|"
    "vyrobce|fabrikant|tillverkare|производител[ья]|制造商|製造商|厂家|厂商|生产商|品牌|メーカー?|제조사)"
)
_SUPPLIER = (
    "(suppliers?|vendors?|distributors?|distrib|dist|supp?|seller|lieferant(en)?|fournisseur|"
    "proveedor|fornitore|fornecedor|dostawca|leverancier|поставщика?|供应商|供應商|仕入先|販売会社)"
)
_SHOP = (
    "(digikey|dk|mouser|farnell|newark|element14|lcsc|jlc|jlcpcb|rs|rsonline|rscomponents|arrow|"
    "avnet|tme|reichelt|conrad|distrelec|seeed|seeedstudio|opl|tayda|jameco|akizuki|立创|秋月)"
)
_QUANTITY = (
    "(qty|qtys|quantity|quantities|quanity|quantiy|qnty|qnt|qte|qta|qtd|qtde|quant|quan|qt|count|"
    "amount|pcs|pieces|menge|anzahl|anz|stück|stueck|stückzahl|stk|quantité|nombre(de)?pièces|"
    "cantidad|cant|quantità|quantidade|aantal|antal|ilość|ilosc|počet|množství|ks|adet|miktar|"
    "количество|колво|кол|кількість|数量|數量|用量|個数|个数|員数|수량|소요량)"
)
_EACH = (
    "(per|par|por|je|pro(?=[pbs])|на)?(1|one|одну)?"
    "(board|pcba?|unit|assy|assembly|kit|bill|parent|platine|baugruppe|stück|carte|placa|плату)?"
)
_PERIOD = (
    "(per|a|pro|par|por)?(day|week|month|quarter|year|period|monat|jahr|woche|mois|an|mes|año)?"
)
_BOARD = (
    "(board|pcba|assembly|assy|parent|parentitem|parentpart|toplevel|finishedgood|baugruppe|"
    "platine|leiterplatte|carte|placa|tarjeta|scheda|płytka|deska|плата|изделие|usedin|usedon|whereused|母件|父件|基板|보드)"
)
_NAME = "(name|nom|nombre|nome|naam|nazwa|název|название|наименование|名称|名稱|品名|품명)"

_PATTERNS: _Patterns = (
    (
        Role.BUILDS,
        f"({_NO}of)?(builds|kits|runs|buildcount|(build|kit|kitting)?frequency|freq|timesbuilt|"
        f"häufigkeit|lose|fréquence|frecuencia|frequenza|частота|запуски|生产次数|频率|頻度){_PERIOD}|"
        "(daily|weekly|monthly|annual|yearly)(builds|kits|runs|orders)|(orders|batches)per.*",
    ),
    (Role.BOARD, f"{_BOARD}s?({_NAME}|{_PN}|{_NO}|ipn|编码)?"),
    (Hint.PRODUCT, f"(producto?|produkt|produit|project|pcb|variant|bom|file|产品){_NAME}?"),
    (
        Role.ORDER,
        f"(workorder|wo|of$|mo(?!n$)|job|(production|manufacturing|build|shop|works|prod)order|auftrags?|"
        f"fertigungsauftrag|ordredefabrication|工单号?){_NO}?",
    ),
    (
        Role.DATE,
        "(start|build|order|due|kit|release|completion|finish|end|issue|posting|target|creation)?"
        "(date|datum)|date(built|started|completed|issued)|started|completed|fecha|data|дата|日期|日付",
    ),
    (Role.STATUS, "(order|wo)?(status|state)|statut|estado|статус|状态"),
    (Role.SLOTS, f"({_NO}of|reel)?slots(needed|required)?|plätze|stellplätze"),
    (
        Role.REEL,
        f"(reel|roll|rolle|rollen|spool|bobine|bobina|carrete|gebinde|handlingunit|料盘|卷盘|リール)({_NO}|uid|barcode|serial|编号)?|uid|uniqueid|lpn|licen[cs]eplate{_NO}?",
    ),
    (Role.DATE_CODE, "(lot|mfg|mfr)?(datecode|dc|datumscode)(yyww)?|yyww|周期|デートコード"),
    (Role.MOISTURE, "msl(level|rating|class)?|msd(level)?|moisture.*|feuchteklasse|湿敏等级"),
    (Role.STORAGE_CLASS, "storageclass|lagerklasse|classedestockage"),
    (Hint.CLASS, "class|storage|storagetype|klasse|classe"),
    (
        Role.LOCATION,
        "(todays?|current|stock|storage|store|default|bin|shelf|pick|warehouse)?(location|loc|bin)s?"
        f"({_NAME}|{_NO}|path|pathstring|today)?|slot|lagerort|lagerplatz|lagerfach|emplacement|"
        "ubicación|ubicazione|locatie|lokalizacja|ячейка|местохранения|库位|储位|货位|棚番|保管場所",
    ),
    (Role.ROW, "row"),
    (Role.COLUMN, "col|column"),
    (Role.SHELF, "shelf"),
    (Role.POSITION, "position"),
    (
        Role.LEVEL,
        "(bom|explosion|indent)?(level|lvl|lev)|"
        "stufe|ebene|niveau|nivel|livello|уровень|层级|阶层|レベル",
    ),
    (
        Role.UNFITTED,
        ".*(dnp|dni|dnf|dnm)s?|(donot|dont|not|no|un)(populated?|place|placed|fit|fitted|mount|"
        "mounted|install|installed|stuff|stuffed|load|loaded|pop|assemble|bom)|nf|nm|"
        "excluded?(frombom)?|nichtbestück(t|en)|unbestückt|nonmonté|不贴|未実装",
    ),
    (
        Role.FITTED,
        "(fit|fitted|populated?|population|pop|placed?|mount|mounted|install|installed|stuff|"
        "stuffed|load|loaded|assemble|assembled|inbom|includeinbom)(option|status)?|"
        "bestück(t|en|ung)|monté|montado|montar|монтаж|是否贴片|是否焊接|実装",
    ),
    (
        Role.ALTERNATE,
        "(is)?(alt|alternate|alternative|substitute)(item)?(group|grp|flag)?|替代组|替代",
    ),
    (
        Role.DESIGNATORS,
        "(part|parts|component|board|pcb|sch|schematic|reference|ref|top)?"
        "(designators?|designater|desig|des)|(part|component|board|pcb|sch|schematic)"
        "(references?|refs?)|referencedesignation|references|refs|referenz(en)?|bezeichner|"
        "repères?(topo)?|referencias|designador(es)?|riferimenti|oznaczeni[ea]|(поз|позиционное)?"
        "обозначени[ея]|метка|(元件|器件)?(位号|位號|标号)|位置|部品記号|記号|リファレンス|参照名?|위치",
    ),
    (Hint.REFERENCE, "ref|reference|referencia|riferimento|позиция"),
    (
        Hint.DATABASE_ID,
        "(part|subpart|component|item|product(tmpl)?|bom|location)?(id|pk|uuid)|subpart",
    ),
    (
        Hint.OWN_NUMBER,
        f"(internal|int|house|inhouse|company|our|own|plant|local|erp|mrp|sap|plm|interne?)"
        f"({_NUMBER}|material)|(component|part)?ipn|cpn|hpn|erp|mrp|sap|stock{_NO}|sachn(r|ummer)|"
        "material(no|nr|number|nummer|code)|matnr|itemcode|codearticle|(référence|code|codigo|codice)"
        "intern[eoa]|(物料|存货|子件)(编码|编号|代码)|料号|料號|品目(コード|番号)|社内品番|자재코드|"
        "품목코드|"
        "номенклатурныйномер",
    ),
    (
        Hint.MAKER_NUMBER,
        rf"{_MAKER}\d?({_NUMBER}|(part)?(型号|编号|料号|型番|品番)|partname|typ|bezeichnung)\d?(mpn)?|"
        f"{_NUMBER}(de|du|del)?{_MAKER}|({_MAKER}\\d?)?(mpn|mfpn|mfn|mfp)s?({_NO}|seeedsku)?|"
        f"(model|modell|modelo){_NO}?|(规格|产品|器件|元件)?型[号號](规格)?|型番|型名|型式|артикулпроизводителя",
    ),
    (Hint.MAKER, f"{_MAKER}\\d?{_NAME}?|make|brand|marca"),
    (Hint.SUPPLIER, f"{_SUPPLIER}\\d?{_NAME}?|source|shop|store"),
    (
        Hint.SUPPLIER_NUMBER,
        rf"({_SUPPLIER}|{_SHOP}+)\d?(and|et)?({_NUMBER}|mpn|编号|料号)\d?(spn)?|(oc)?{_SHOP}|"
        f"{_NUMBER}(de|du)?({_SUPPLIER}|{_SHOP})|spn|vpn|dpn|sku|(order|ordering|cat|catalog){_NO}|"
        "bestelln(r|ummer)|codecommande|商品编号|通販コード",
    ),
    (
        Hint.NUMBER,
        f"(component|child|comp)?{_PN}|{_NO}de(parte|pieza|pièce|peça)|artn[ro]|artikelnummer|"
        "numerczęści|артикул|партномер|品番|部品番号|零件号|品号|품번|부품번호",
    ),
    (Hint.LIBRARY_NAME, "libref|libraryref(erence)?|designitemid|device|libpart|cmpname|symbol"),
    (
        Hint.THING,
        "parts?|components?|componentes?|composants?|items?|child|material|article|artikel|"
        "artículo|articolo|bauteile?|komponente|teil|pièce|pieza|parte|część|code|codigo|codice|"
        "kod|number|index|identifier|код|компонент|деталь|элемент|部品|元件|器件|物料|编号|부품",
    ),
    (
        Role.QUANTITY,
        f"(bom|unit|component|comp|product|单板|单机)?{_QUANTITY}{_EACH}"
        "(required|reqd?|used|needed)?|usage|q|nb|placements|(no|number)of(parts|pieces|components)",
    ),
    (
        Hint.STOCK,
        f"{_QUANTITY}?(in|on|available)?(stock|hand|inventory|bestand)(level)?{_QUANTITY}?|"
        "available|库存|在庫",
    ),
    (
        Hint.OTHER,
        ".*(price|cost|preis|prix|precio|costo|prezzo|cena|цена|单价|単価|金額|金额|url|link|datasheet|"
        "rohs|weight|leadtime|lifecycle|moq|minimum|multiple|scrap|attrition|popularity|height).*|"
        "(line|find|s|sl|sr|serial|seq)?(no|nr)|line|pos|seq|序号|番号|項次|项次|순번|"
        "rev|revision|version|units?|uom|um|"
        "layer|side|pins|pads|type|category|sheet|"
        "total|sum|subtotal|ext|currency|author|min|max|lot|batch|serial|length|width|diameter|year|page",
    ),
    (
        Hint.PLACEMENT,
        "(mid|cent(er|re)|pos(ition)?|ref|pad|sym|loc(ation)?|coord)[xy](mm|mil)?|"
        "[xy](mm|mils?|pos(ition)?|loc(ation)?|coord(inate)?)|(sym)?(rot|rotation|rotate)(deg)?|"
        "(angle|theta|orient(ation)?|winkel)(deg)?|.*(feeder|nozzle|tapewidth|pitch|飞达).*|head",
    ),
    (
        Hint.BATCH_QUANTITY,
        f"{_QUANTITY}(for|per|para|pour|für|x)?\\d+(x|pcs|boards?|pcbs?|units)?|{_QUANTITY}навсе|"
        f"(total|order|ordered|build|buy|purchase|ext|extended|batch|setup|gesamt|总){_QUANTITY}|"
        f"{_QUANTITY}"
        "(total|totale|(to)?order(ed)?|tobuy|gesamt|spares?|extra|shipped|received)",
    ),
    (
        Role.FOOTPRINT,
        "(pcb|part|component|comp|kicad)?(footprint|package|pkg|pattern|decal|case)s?"
        "(name|id|type|case|reference|size)?|"
        "size|gehäuse|gehaeuse|bauform|boîtier|empreinte|encapsulado|huella|paquete|obudowa|pouzdro|"
        "корпус|посадочноеместо|.?封[装裝].{0,2}|パッケージ|フットプリント|패키지",
    ),
    (
        Role.VALUE,
        f"(part|component|comp|item|元件|物料|部品)?(values?|val|{_NAME})|parttype|designation|wert|valeur|valor|valore|"
        "waarde|wartość|hodnota|värde|значение|номинал|[参數数]*[值値]|定数|规格|規格|部品名|규격",
    ),
    (Hint.COMMENT, "comments?"),
    (
        Hint.RATING,
        "(rated)?(voltage|volt|tolerance|tol|dielectric)(rated|rating)?|rating|spannung|toleranz",
    ),
    (
        Role.DESCRIPTION,
        "(part|item|component|material|product|short|object)?(descriptions?|descr?|discription)|"
        "specs?|specifications?|details|beschreibung|(artikel)?bezeichnung|benennung|kurztext|libellé|"
        "descripción|descrizione|descrição|omschrijving|beskrivning|opis|popis|описание|"
        "(物料)?描述|说明|説明|仕様|설명",
    ),
    (
        Role.NOTE,
        "(assembly|bom|build|mounting|fitting)?(notes?|remarks?|info|instructions?|options?|config)|"
        "bemerkung(en)?|kommentar|hinweis|remarques?|commentaires?|notas?|comentarios?|observaciones|"
        "uwagi|poznámka|примечани[ея]|комментарий|备注|備註|備考|補足|비고",
    ),
    (
        Hint.NAMED_QUANTITY,
        "(qty|qte|quantity|menge|anzahl|quantité|cantidad|количество|数量).+|.+(qty|quantity|数量)",
    ),
)
# For a title that nothing above matches.
_LOOSE_PATTERNS: _Patterns = (
    (Hint.OTHER, "(alt|sub|second|old|previous|former|replace|equiv).*(part|pn|mpn).*"),
    (Hint.MAKER_NUMBER, "[a-z]*(manuf|mfr|mfg|herst|fabric|maker).*(part|pn|num|code|nr|ref).*"),
    (Hint.MAKER_NUMBER, "mpn.*|orderable.*"),
    (Hint.SUPPLIER_NUMBER, "[a-z]*(digikey|mouser|farnell|lcsc|supplier|vendor).*(part|pn|num).*"),
    (Hint.NUMBER, "[a-z]*part(number|no|num|code)[a-z]*|[a-z]{2,}pn"),
    (Role.DESIGNATORS, "[a-z]*(designator|refdes).*"),
    (Role.DESCRIPTION, "[a-z]*description[a-z]*"),
    (Role.FOOTPRINT, "[a-z]*footprint[a-z]*"),
    (Role.DATE, "[a-z]*(start|finish|schedule|plan|actual|post|creat|complet)[a-z]*(date|termin)"),
)
_NUMBERS = (Hint.OWN_NUMBER, Hint.NUMBER, Hint.MAKER_NUMBER, Hint.SUPPLIER_NUMBER)
PART_TITLES = (*_NUMBERS, Hint.THING)
COUNT_TITLES = (Role.QUANTITY, Hint.NAMED_QUANTITY, Hint.BATCH_QUANTITY)
_LONGEST_TITLE = 70


def meaning(title: str) -> Meaning:
    return _meaning(title) if 0 < len(title) <= _LONGEST_TITLE else None


@lru_cache(maxsize=20_000)
def _meaning(title: str) -> Meaning:
    if not title.strip():
        return None
    whole = _match(title)
    if whole not in (None, Hint.NAMED_QUANTITY) and not (whole is Hint.OTHER and "/" in title):
        return whole
    # "Qty (pcs)", "Menge / Quantity", "数量 Qty" and "part.IPN" say it in one of their pieces.
    pieces = [
        re.sub(r"[(\[（].*", "", title, flags=re.DOTALL),
        *reversed(re.split(r"[/\n]", title)),
    ]
    if re.search("[\u3040-\u9fff]", title):
        pieces.append(re.sub("[\0-\x7f]", "", title))
    if dotted := re.fullmatch(r"[\w.]{4,}\.([A-Za-z_ ]{3,})", title):
        pieces.append(dotted[1])
    found = [_match(piece) for piece in pieces if len(piece.strip()) > 1 and piece != title]
    known = [known for known in found if known not in (None, Hint.NAMED_QUANTITY)]
    if known:
        usual = whole if whole is Hint.OTHER else known[0]
        return next((number for number in known if number in _NUMBERS), usual)
    return whole or (_match(title, _LOOSE_PATTERNS) if title.count(" ") < 6 else None)


def _match(title: str, patterns: _Patterns = _PATTERNS) -> Meaning:
    key = "".join(filter(str.isalnum, _plain(re.sub("#|[Nn][°º]", "no", title))))
    unnumbered = re.sub(r"(?<=\D{3})\d$", "", key)  # repeated columns are numbered: "MPN 2"
    for text in dict.fromkeys((key, unnumbered)) if key else ():
        for found, pattern in patterns:
            if _compiled(pattern).fullmatch(text):
                return found
    return None


def variant_name(title: str) -> str:
    """The board that a matrix column is for: "Qty (Pro)" is for Pro."""
    word = "(?:qty|quantity|menge|anzahl|quantité|cantidad|количество|数量)"
    name = re.sub(rf"^{word}(?:[\W_]+(?:per|for)\b)?[\W_]+|[\W_]+{word}\W*$", "", title, flags=re.I)
    return (name if "(" in name else name.rstrip(")")) or title


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.lower())
    return "".join(char for char in letters if not unicodedata.combining(char))


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(_plain(pattern))
