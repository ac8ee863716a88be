namespace PathFleet.Core.Paths;

/// <summary>The PATH and PATHEXT that Windows is installed with.</summary>
public static class WindowsEntries
{
    public const string StockPathExt = ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC";

    internal const string System32 = @"%SystemRoot%\system32";

    /// <summary>An optional feature, which older versions lack.</summary>
    internal const string OpenSsh = @"%SYSTEMROOT%\System32\OpenSSH\";

    public static IReadOnlyList<string> Stock { get; } =
    [
        System32,
        "%SystemRoot%",
        @"%SystemRoot%\System32\Wbem",
        @"%SYSTEMROOT%\System32\WindowsPowerShell\v1.0\",
        OpenSsh,
    ];

    public static string StockPath { get; } = string.Join(';', Stock);

    /// <summary>Where Windows looks for a DLL before it turns to PATH.</summary>
    internal static IReadOnlyList<string> DllFolders { get; } = [System32, @"%SystemRoot%\System", "%SystemRoot%"];
}
