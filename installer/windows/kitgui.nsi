; The setup program. build.py defines VERSION, FILES, RUNTIME, SIZE_KB and SETUP.
; It writes only to the user's own folders and registry, so it needs no administrator.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib ; unpacks quickly on a slow PC
AllowSkipFiles off

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define PYTHON_DIR "$INSTDIR\${RUNTIME}"
!define ICON "${PYTHON_DIR}\kitgui.ico"
!define SHORTCUT "$SMPROGRAMS\kitgui.lnk"
!define APP_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\kitgui"
!define ENDING_KEY "Software\Classes\.kitgui"
!define TYPE_KEY "Software\Classes\kitgui.project"
!define STATUS_RUNNING 3
!define STATUS_OLD_WINDOWS 4
!define OLDEST_BUILD 17763 ; Windows 10 version 1809, which Qt 6 needs

Name "kitgui"
Caption "kitgui ${VERSION} Setup"
BrandingText "kitgui ${VERSION}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\kitgui"
InstallDirRegKey HKCU "${APP_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "kitgui"
VIAddVersionKey FileDescription "kitgui Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!define MUI_ICON "${FILES}/${RUNTIME}/kitgui.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_DIRECTORYPAGE_TEXT_TOP "kitgui tells you where to store each reel so that pickers walk \
    least. It needs no network and no administrator.$\r$\n$\r$\nAn earlier kitgui in this folder \
    is replaced. Your projects and settings are kept."
!define MUI_FINISHPAGE_TEXT "kitgui is installed. You will find it in the Start menu."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Open kitgui now"
!define MUI_FINISHPAGE_RUN_FUNCTION OpenWindow
!define MUI_UNCONFIRMPAGE_TEXT_TOP "kitgui will be removed. Your projects and settings are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows does not let a running program's file be opened for writing.
!macro WaitUntilClosed PROGRAM
    ${DoWhile} ${FileExists} "${PYTHON_DIR}\${PROGRAM}"
        ClearErrors
        FileOpen $0 "${PYTHON_DIR}\${PROGRAM}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "kitgui is still open. Save \
                your work and close it, then press Retry." /SD IDCANCEL IDCANCEL`
            SetErrorLevel ${STATUS_RUNNING}
            Quit
        ${EndIf}
    ${Loop}
!macroend

!macro RequireClosed
    !insertmacro WaitUntilClosed pythonw.exe
    !insertmacro WaitUntilClosed python.exe
!macroend

!macro EditPath ACTION
    nsExec::ExecToLog '"${PYTHON_DIR}\python.exe" "${PYTHON_DIR}\user_path.py" ${ACTION} "$INSTDIR\bin"'
    Pop $0
    ${If} $0 != 0
        DetailPrint "Could not ${ACTION} the PATH entry $INSTDIR\bin"
    ${EndIf}
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Function .onInit
    ${IfNot} ${AtLeastWin10}
    ${OrIfNot} ${AtLeastBuild} ${OLDEST_BUILD}
        MessageBox MB_ICONSTOP "kitgui needs Windows 10 version 1809 (October 2018) or newer, and \
            this PC has an older Windows. Nothing was installed.$\r$\n$\r$\nAsk your IT support to \
            update Windows, or use another PC." /SD IDOK
        SetErrorLevel ${STATUS_OLD_WINDOWS}
        Quit
    ${EndIf}
FunctionEnd

Function OpenWindow
    Exec '"${PYTHON_DIR}\pythonw.exe" -m kitgui'
FunctionEnd

Section
    !insertmacro RequireClosed
    ClearErrors
    CreateDirectory "$INSTDIR"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ${If} ${Errors}
        MessageBox MB_ICONSTOP "You cannot write to $INSTDIR. Run Setup again and choose a folder \
            of your own." /SD IDOK
        Abort
    ${EndIf}

    ; Files of an earlier version must not mix with this one's.
    RMDir /r "${PYTHON_DIR}"
    SetOutPath "$INSTDIR"
    File /r "${FILES}/*"

    SetOutPath "$DOCUMENTS" ; the folder that the shortcut starts in
    CreateShortcut "${SHORTCUT}" "${PYTHON_DIR}\pythonw.exe" "-m kitgui" "${ICON}" 0 SW_SHOWNORMAL \
        "" "Where to store each reel so that kitting takes least time"

    WriteRegStr HKCU "${ENDING_KEY}" "" "kitgui.project"
    WriteRegStr HKCU "${TYPE_KEY}" "" "kitgui project"
    WriteRegStr HKCU "${TYPE_KEY}\Application" ApplicationName "kitgui"
    WriteRegStr HKCU "${TYPE_KEY}\DefaultIcon" "" "${ICON}"
    WriteRegStr HKCU "${TYPE_KEY}\shell\open\command" "" '"${PYTHON_DIR}\pythonw.exe" -m kitgui "%1"'
    ${RefreshShellIcons}
    !insertmacro EditPath add

    WriteRegStr HKCU "${APP_KEY}" DisplayName "kitgui"
    WriteRegStr HKCU "${APP_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${APP_KEY}" DisplayIcon "${ICON}"
    WriteRegStr HKCU "${APP_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${APP_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${APP_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${APP_KEY}" EstimatedSize ${SIZE_KB}
    WriteRegDWORD HKCU "${APP_KEY}" NoModify 1
    WriteRegDWORD HKCU "${APP_KEY}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro RequireClosed
    !insertmacro EditPath remove

    ; Only what Setup put there: a folder that holds anything else stays.
    RMDir /r "${PYTHON_DIR}"
    Delete "$INSTDIR\bin\kitgui.exe"
    RMDir "$INSTDIR\bin"
    Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    RMDir /r "$LOCALAPPDATA\kitgui\Cache"

    ; A later copy in another folder has taken these over, and keeps them.
    ReadRegStr $0 HKCU "${APP_KEY}" InstallLocation
    ${If} $0 == $INSTDIR
        Delete "${SHORTCUT}"
        DeleteRegKey HKCU "${ENDING_KEY}"
        DeleteRegKey HKCU "${TYPE_KEY}"
        DeleteRegKey HKCU "${APP_KEY}"
        ${un.RefreshShellIcons}
    ${EndIf}
SectionEnd
