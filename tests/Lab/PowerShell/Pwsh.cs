using System.Reflection;

namespace PathFleet.Lab;

/// <summary>PowerShell 7, at the version that the lab's project file pins and a restore downloads.</summary>
public static class Pwsh
{
    internal static readonly string[] Offline = ["POWERSHELL_TELEMETRY_OPTOUT=1", "POWERSHELL_UPDATECHECK=Off", "NO_COLOR=1"];

    /// <summary>Holds a build for Unix and one for Windows.</summary>
    internal static string Home => $"{PackageFolder("PowerShell")}/tools/net10.0/any";

    /// <summary>Runs a script to its end and returns what it printed; throws with that if it fails.</summary>
    /// <param name="variables">Added to the environment.</param>
    public static Task<string> RunAsync(
        string script, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> variables, CancellationToken cancellationToken)
    {
        LabRequirement.Require(OperatingSystem.IsLinux(), "Linux");
        var environment = Offline.Concat(variables.Select(variable => $"{variable.Key}={variable.Value}"));
        string[] command = ["dotnet", $"{Home}/unix/pwsh.dll", "-NoProfile", "-NonInteractive", "-File", script, .. arguments];
        return LabProcess.RunAsync("env", [.. environment, .. command], cancellationToken);
    }

    internal static string PackageFolder(string package) =>
        typeof(Pwsh).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == package).Value!;
}
