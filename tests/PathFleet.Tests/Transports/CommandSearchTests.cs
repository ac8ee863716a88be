using PathFleet.Core.Commands;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Lab;

namespace PathFleet.Tests.Transports;

/// <summary>Wine judges what a name finds, on seeded random layouts.</summary>
[Collection(nameof(SharedWine))]
[Trait("Runs", "once")]
public sealed class CommandSearchTests(SharedWine shared)
{
    private const int Layouts = 24;
    private const string System32 = @"C:\windows\system32";

    private static readonly string[] Names = ["pf-one", "pf-two", "pf-system"];
    private static readonly string[] Extensions = [".COM", ".EXE", ".BAT", ".CMD"];

    private readonly Dictionary<string, List<string>> _files =
        new() { [System32] = ["pf-system.exe", "pf-system.dll"], [@"C:\windows"] = [] };

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Names_find_the_files_that_wine_finds()
    {
        var random = new Random(1024);
        var folders = Enumerable.Range(0, 12).Select(index => $@"C:\search\folder {index}").ToArray();
        foreach (var folder in folders)
        {
            string[] kinds = [.. Extensions, ".dll", ".bpl", ".ps1"];
            _files[folder] = [.. Names.SelectMany(name => kinds.Select(kind => name + kind)).Where(_ => random.Next(4) == 0)];
        }

        var questions = Enumerable.Range(0, Layouts).SelectMany(_ => Layout(random, folders)).ToList();
        var answers = await AskAsync(questions);

        var differing = questions.Zip(answers)
            .Where(pair => !string.Equals(Predict(pair.First), pair.Second, StringComparison.OrdinalIgnoreCase));
        var report = string.Join(
            '\n', differing.Select(pair => $"{pair.First}: Wine finds {pair.Second}, PathFleet {Predict(pair.First)}"));
        Assert.True(report.Length == 0, report);
        Assert.InRange(answers.Count(answer => answer is not null), questions.Count / 3, questions.Count - 1);
    }

    [Theory]
    [InlineData("cmd", @"""C:\odd""", ".EXE", "odd", true, true)]
    [InlineData("cmd", @"C:\gone;;C:\odd", ".EXE", "odd", false, true)]
    [InlineData("cmd", @" C:\odd", ".EXE", "odd", false, false)]
    [InlineData("cmd", @"C:\odd", ".EXE;.", "bare", true, true)]
    [InlineData("cmd", @"\\?\C:\odd", ".EXE", "odd", true, true)]
    [InlineData("cmd", @"C:\odd", ".EXE", "odd3.1", true, true)]
    [InlineData("process", @"C:\odd", ".EXE", "odd3.1", false, false)]
    public async Task The_odd_cases_are_as_documented(string asker, string path, string pathExt, string name, bool byWine, bool byPathFleet)
    {
        _files[@"C:\odd"] = ["odd.exe", "odd3.1.exe", "bare"];
        var question = new Question(asker, path, pathExt, name);

        Assert.Equal((byWine, byPathFleet), ((await AskAsync([question]))[0] is not null, Predict(question) is not null));
    }

    private static IEnumerable<Question> Layout(Random random, string[] folders)
    {
        var entries = random.GetItems([.. folders, @"C:\search\gone", System32, ""], random.Next(2, 7));
        var path = string.Join(';', entries.Select(entry => Respelled(entry, random)));
        var extensions = Extensions.ToArray();
        random.Shuffle(extensions);
        var pathExt = string.Join(';', extensions[..random.Next(2, 5)]);
        var name = Names[random.Next(Names.Length)];

        // Wine's cmd gives up at an empty entry, which Windows's passes over.
        var withoutBlanks = string.Join(';', path.Split(';', StringSplitOptions.RemoveEmptyEntries).Append(@"C:\search\gone"));
        return
        [
            new("cmd", withoutBlanks, pathExt, name),
            new("process", path, pathExt, name),
            new("search", path, pathExt, name),
            new("search", path, pathExt, name + ".dll"),
            new("search", path, pathExt, name + ".bpl"),
        ];
    }

    private static string Respelled(string entry, Random random) => (entry.Length == 0 ? -1 : random.Next(10)) switch
    {
        0 => entry + '\\',
        1 => entry.ToUpperInvariant(),
        2 => entry.Replace('\\', '/'),
        3 => $"\"{entry}\"",
        4 => $" {entry}",
        5 => $@"{entry}\sub\..",
        _ => entry,
    };

    private string? Predict(Question question)
    {
        var resolver = CommandResolver.For(PathAnalysis.Of(new HostObservation
        {
            Path = StoredValue.FromText(question.Path),
            PathExt = StoredValue.FromText(question.PathExt),
            Folders = [.. _files.Select(folder =>
                new FolderFacts(folder.Key, FolderState.Exists) { Listing = new FolderListing(folder.Value) })],
        }));
        return CommandResolver.IsLibrary(question.Name)
            ? resolver.Resolve(question.Name).Winner
            : resolver.FileOf(question.Name, question.Asker == "cmd" ? Launcher.Cmd : Launcher.CreateProcess);
    }

    private async Task<List<string?>> AskAsync(List<Question> questions)
    {
        var probe = await SearchProbe.BuildAsync(await shared.MachineAsync(), Cancel);
        foreach (var (folder, files) in _files)
        {
            files.ForEach(file => probe.Plant($@"{folder}\{file}"));
        }

        var lines = questions.Select(question => new[] { question.Asker, question.Path, question.PathExt, question.Name });
        return await probe.AskAsync(lines, Cancel);
    }

    private sealed record Question(string Asker, string Path, string PathExt, string Name);
}
