namespace PathFleet.Lab;

/// <summary>Runs Pester 5 files in <see cref="Pwsh"/>.</summary>
public static class Pester
{
    /// <summary>Returns Pester's output. Throws with it if anything failed, if a test was skipped, or if none ran.</summary>
    /// <param name="path">A *.Tests.ps1 file or a folder of them, absolute or from the checkout's root.</param>
    /// <param name="variables">What the tests read as $env:NAME.</param>
    public static Task<string> RunAsync(string path, IReadOnlyDictionary<string, string> variables, CancellationToken cancellationToken)
    {
        var runner = Checkout.PathOf("tests/Lab/PowerShell/Invoke-Tests.ps1");
        var manifest = $"{Pwsh.PackageFolder("Pester")}/tools/Pester.psd1";
        return Pwsh.RunAsync(runner, ["-Pester", manifest, "-Path", Checkout.PathOf(path)], variables, cancellationToken);
    }

    public static Task<string> RunAsync(string path, CancellationToken cancellationToken) =>
        RunAsync(path, new Dictionary<string, string>(), cancellationToken);
}
