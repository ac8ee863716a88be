using System.Text.RegularExpressions;

namespace PathFleet.Core.Rules;

/// <summary>Names that many products ship and nobody looks for along PATH: uninstallers, updaters, and the runtimes that programs keep beside themselves.</summary>
internal static partial class NoiseNames
{
    public static bool Contains(string name) => Pattern().IsMatch(name);

    [GeneratedRegex("""
        ^(unins.*|.*uninstall.*|unwise.*|setup|installer|update|updater|elevate|autorun|maintenancetool|.*crashpad.*|crash_?report.*|createdump|vc_?redist.*
        |(api-ms-win-|ext-ms-|msvc[pr]|vcruntime|vccorlib|vcomp|concrt|ucrtbase|mfcm?\d|d3dcompiler_|microsoft\.|system\.|newtonsoft\.).*\.dll)$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
