using System.Text.Json;
using PathFleet.Core.Programs;
using PathFleet.Lab;

namespace PathFleet.Remote.Tests.Programs;

/// <summary>Our reader against python3-pefile, on programs from Microsoft's, GNU's and Wine's toolchains.</summary>
public sealed class RealProgramTests(ITestOutputHelper output)
{
    private const string Judge = """
        import json, pefile, sys
        tables = [pefile.DIRECTORY_ENTRY['IMAGE_DIRECTORY_ENTRY_' + name] for name in ('IMPORT', 'DELAY_IMPORT', 'RESOURCE')]
        for path in sys.stdin.read().splitlines():
            pe = pefile.PE(path, fast_load=True)
            pe.parse_data_directories(tables, import_dllnames_only=True)
            texts = [table.entries.get(b'ProductVersion', b'').decode().strip()
                     for info in getattr(pe, 'FileInfo', [[]])[0] for table in getattr(info, 'StringTable', [])]
            imports = getattr(pe, 'DIRECTORY_ENTRY_IMPORT', []) + getattr(pe, 'DIRECTORY_ENTRY_DELAY_IMPORT', [])
            folders = pe.OPTIONAL_HEADER.DATA_DIRECTORY
            managed = folders[14].VirtualAddress if len(folders) > 14 else 0
            any_cpu = managed and pe.get_dword_at_rva(managed + 16) & 3 == 1
            print(json.dumps({'Path': path, 'Version': next(filter(None, texts), None),
                              'Bits': 64 if pe.PE_TYPE == 0x20b else None if any_cpu else 32,
                              'Imports': list(dict.fromkeys(entry.dll.decode().lower() for entry in imports))}))
        """;

    /// <summary><c>PATHFLEET_TEST_PROGRAMS</c> names a further folder to check, all the way down.</summary>
    [Fact]
    public async Task Version_bits_and_imports_are_what_pefile_reads()
    {
        PythonTools.Require("ordlookup", "python3-pefile");
        var files = Samples().ToList();
        var printed = await LabProcess.RunAsync(PythonTools.Interpreter, ["-c", Judge], TestContext.Current.CancellationToken, string.Join('\n', files));
        var judged = printed.Split('\n').Where(line => line.StartsWith('{')).Select(line => JsonSerializer.Deserialize<ProgramFacts>(line)!).ToList();

        var reads = new List<int>();
        var ours = new List<string>();
        foreach (var file in files)
        {
            var (facts, count) = await ReadAsync(file);
            ours.Add(Describe(facts));
            reads.Add(count);
        }

        output.WriteLine($"{files.Count} files, {judged.Count(facts => facts.Version is not null)} with a version; ranges: median {reads.Order().ElementAt(reads.Count / 2)}, most {reads.Max()}");
        Assert.Equal(files.Count, judged.Count);
        Assert.Empty(judged.Select(Describe).Zip(ours).Where(pair => pair.First != pair.Second).Select(pair => $"{pair.First} <> {pair.Second}"));
        Assert.Contains(judged, facts => facts is { Bits: 32, Version: not null });
        Assert.Contains(judged, facts => facts is { Bits: 64, Version: not null, Imports.Count: > 5 });
        Assert.Contains(judged, facts => facts.Version is null);
    }

    private static string Describe(ProgramFacts facts) => $"{facts.Path}: {facts.Version}, {facts.Bits}, {string.Join(' ', facts.Imports ?? ["?"])}";

    private static IEnumerable<string> Samples()
    {
        const string Wine = "/usr/lib/x86_64-linux-gnu/wine";
        const string Mingw = "/usr/lib/gcc/x86_64-w64-mingw32";
        LabRequirement.Require(Directory.Exists(Wine) && Directory.Exists(Mingw), "wine64 and gcc-mingw-w64-x86-64-win32");
        var further = Environment.GetEnvironmentVariable("PATHFLEET_TEST_PROGRAMS");

        // Microsoft's own builds, for 32 and 64 bits, come with the CIM package.
        return ProgramsIn(Wine).Where((_, place) => place % 12 == 0)
            .Concat(ProgramsIn(Mingw))
            .Concat(ProgramsIn(Path.Combine(AppContext.BaseDirectory, "runtimes")))
            .Concat(further is null ? [] : ProgramsIn(further));
    }

    private static IEnumerable<string> ProgramsIn(string folder) => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
        .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".exe" or ".dll" or ".pyd")
        .Order(StringComparer.Ordinal);

    private static async Task<(ProgramFacts Facts, int Reads)> ReadAsync(string path)
    {
        using var file = File.OpenHandle(path);
        var reads = 0;
        var facts = await PortableExecutable.ReadAsync(path, ReadRangeAsync, imports: true);
        return (facts, reads);

        async Task<ReadOnlyMemory<byte>> ReadRangeAsync(long offset, int length)
        {
            reads++;
            var bytes = new byte[length];
            return bytes.AsMemory(0, await RandomAccess.ReadAsync(file, bytes, offset));
        }
    }
}
