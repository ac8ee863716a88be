namespace PathFleet.Lab;

/// <summary>A small Windows program that asks Wine's SearchPath, CreateProcess and cmd what a name finds.</summary>
public sealed class SearchProbe
{
    private const string Program = @"C:\probe\probe.exe";

    private readonly WineMachine _machine;

    private SearchProbe(WineMachine machine) => _machine = machine;

    public static async Task<SearchProbe> BuildAsync(WineMachine machine, CancellationToken cancellationToken)
    {
        var compiler = LabRequirement.RequireProgram("x86_64-w64-mingw32-gcc");
        var output = machine.LocalPath(Program);
        if (!File.Exists(output))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(output)!);
            var source = Path.Combine(Checkout.Root, "tests/Lab/Search/probe.c");
            await LabProcess.RunAsync(compiler, ["-s", "-o", output, source], cancellationToken);
        }

        return new SearchProbe(machine);
    }

    /// <summary>Makes a file that, when it is run, says where it is.</summary>
    public void Plant(string path)
    {
        _machine.CreateFile(path);
        if (Path.GetExtension(path).ToUpperInvariant() is ".BAT" or ".CMD")
        {
            File.WriteAllText(_machine.LocalPath(path), $"@echo {path}> C:\\probe\\answer.txt\r\n");
        }
        else
        {
            File.Copy(_machine.LocalPath(Program), _machine.LocalPath(path), overwrite: true);
        }
    }

    /// <param name="questions">Each is the asker (search, process or cmd), PATH, PATHEXT and the name.</param>
    /// <returns>For each, the file; null where none is found.</returns>
    public async Task<List<string?>> AskAsync(IEnumerable<string[]> questions, CancellationToken cancellationToken)
    {
        var lines = questions.Select(question => string.Join('|', question));
        await File.WriteAllLinesAsync(_machine.LocalPath(@"C:\probe\questions.txt"), lines, cancellationToken);
        await _machine.InPrefixAsync([WineMachine.Loader, Program, "ask"], cancellationToken);
        var answers = await File.ReadAllLinesAsync(_machine.LocalPath(@"C:\probe\answers.txt"), cancellationToken);
        return [.. answers.Select(answer => answer.Length == 0 ? null : answer.Replace(@"\\?\", "", StringComparison.Ordinal))];
    }
}
