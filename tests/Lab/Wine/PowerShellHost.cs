using System.Reflection;
using System.Runtime.Loader;

namespace PathFleet.Lab;

/// <summary>
/// Runs a script on PowerShell's Windows engine, inside pathfleet.exe under Wine, where pwsh.exe itself crashes. The engine is
/// loaded by name from the downloaded package, so that the lab needs no reference to it.
/// </summary>
internal static class PowerShellHost
{
    public const string HomeVariable = "PATHFLEET_LAB_PSHOME";
    public const string ScriptVariable = "PATHFLEET_LAB_SCRIPT";

    private const string Runner = """
        try { & ([scriptblock]::Create($env:PATHFLEET_LAB_SCRIPT)) *>&1 | ForEach-Object { [Console]::WriteLine("$_") } }
        catch { [Console]::WriteLine("$_`n$($_.ScriptStackTrace)"); [Environment]::Exit(1) }
        """;

    private static readonly string[] Folders =
    [
        @"win\runtimes\win\lib\net10.0", @"win\runtimes\win-x64\lib\netstandard1.6", "win", @"unix\runtimes\win\lib\net10.0", "unix",
    ];

    public static void Run(string home)
    {
        // A pathfleet.exe that the script starts must run its own Main.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        AssemblyLoadContext.Default.Resolving += (context, name) => Find(home, name) is { } file ? context.LoadFromAssemblyPath(file) : null;
        var engine = Type.GetType("System.Management.Automation.PowerShell, System.Management.Automation", throwOnError: true)!;
        var shell = engine.GetMethod("Create", Type.EmptyTypes)!.Invoke(null, null);
        engine.GetMethod("AddScript", [typeof(string)])!.Invoke(shell, [Runner]);
        engine.GetMethod("Invoke", genericParameterCount: 0, Type.EmptyTypes)!.Invoke(shell, null);
    }

    // The Windows build counts on the desktop runtime for a few libraries, whose Windows versions the Unix build carries.
    private static string? Find(string home, AssemblyName name) =>
        Folders.Select(folder => $@"{home}\{folder}\{name.Name}.dll").FirstOrDefault(File.Exists);
}
