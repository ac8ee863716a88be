using System.Text.RegularExpressions;

namespace PathFleet.Core.Rules;

/// <summary>A listing does not say who put a library in a system folder, so its name has to.</summary>
internal static partial class SystemLibraries
{
    /// <summary>Those of Windows's, of its drivers and of Microsoft's redistributables that products also keep a copy of.</summary>
    public static bool BelongsThere(string name) => Own().IsMatch(name);

    /// <summary>Those that Windows never ships, and of which a stale copy is known to stop programs from starting.</summary>
    public static bool IsKnownToBreak(string name) => Troublesome().IsMatch(name);

    [GeneratedRegex("""
        ^(kernel(32|base)|ntdll|(user|gdi|advapi|shell|ole|oleaut|comctl|comdlg|crypt|secur|netapi|imm|msimg|opengl|glu|wsock|wldap|wtsapi|cfgmgr|mapi)32
        |ws2_32|gdiplus|shlwapi|shfolder|version|winmm|winhttp|wininet|wintrust|winusb|winsqlite3|urlmon|psapi|rpcrt4|setupapi|userenv|uxtheme
        |dwmapi|dwrite|d2d1|bcrypt.*|ncrypt|iphlpapi|dnsapi|mpr|hid|cabinet|imagehlp|normaliz|xmllite|oleacc|olepro32|oledlg|asycfilt|riched\d+
        |usp10|unicows|dbg(help|core|eng|model)|sym(srv|bolcheck)|srcsrv|wimgapi|dism.*|wdscore|offreg|pdh|tdh|wer|mi|miutils|mimofcodec|pwrsh.*
        |sas|difxapi|wdfcoinstaller\d+|d3d.*|dx.*|ddraw|dinput8?|dsound|directml|onnxruntime|xinput.*|xaudio.*|x3daudio.*|xapofx.*|xactengine.*
        |icu(in|uc)?|libcrypto|archiveint|webview2loader|windows\..*|presentation.*|wpfgfx.*|aspnet_.*|.*_clr0400|dfshim|netfxperf|clr.*
        |ms(i|vbvm\d+|vci.*|vcm.*|xml.*|coree|cor(ier|ies)|dia\d+|delta|patch.|dtc.*|odbc.*|oledb.*|stdfmt|ftedit|hflxgd|flxgrd|comct.*|comm32|winsck|inet|mask32)
        |(ms)?(richtx|tabctl|comct[23]|sysinfo)(32)?|odbc.*|sql(ncli|srv|server).*|adal(sql)?|msmpi.*|atl\d*|mfc.*|vcamp.*|libomp140.*|concrt.*
        |opencl|vulkan-1.*|nv(cuda|cuvid|ml|api|encodeapi|ofapi).*|ze_.*|amdhip.*|amd_comgr.*|libmfx.*|libvpl|openal32|wrap_oal
        )\.(dll|ocx)$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Own();

    [GeneratedRegex(
        @"^(lib(iomp|mmd|ifcore|eay|ssl|crypto-|curl|xml2|iconv|intl|pq|mysql|stdc\+\+|gcc|winpthread)|ssleay|mkl_|svml_|zlib|sqlite3|oci\.|qt\d)",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Troublesome();
}
