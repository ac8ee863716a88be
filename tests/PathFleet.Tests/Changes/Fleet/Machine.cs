using System.Collections.Concurrent;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>What is wrong with a machine, once its episode's troubles have begun.</summary>
internal enum Ailment
{
    None,

    /// <summary>Connections are cut, or time out, before or after any call.</summary>
    Flaky,
    Off,

    /// <summary>It rejects the password that every other host accepts.</summary>
    Stale,

    /// <summary>It accepts the connection and never finishes the logon.</summary>
    Hanging,

    /// <summary>Somebody appends to its PATH between the steps of a change.</summary>
    Edited,

    /// <summary>The connection is lost between the backup and the write, and somebody then removes the last entry.</summary>
    EditedInMidWrite,
}

/// <summary>A simulated host with its faults, which checks every write against what people have allowed.</summary>
internal sealed class Machine
{
    private const double FlakyShare = 0.06;
    private const int MostLatency = 4;

    private readonly Lock _lock = new();
    private readonly Random _random;
    private readonly SortedDictionary<string, string[]> _folders = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentQueue<string> _story = new();

    public Machine(string name, Ailment ailment, bool isOnSite, int seed)
    {
        Ailment = ailment;
        IsOnSite = isOnSite;
        _random = new Random(seed);
        Host = new SimulatedHost(name).CalledItself(name.Split('.')[0].ToUpperInvariant());
        AddFolder(@"C:\Tools", "tool.exe").AddFolder(@"C:\Extra", "extra.exe").AddFolder(@"C:\A", "a.exe", "tool.exe").AddFolder(@"C:\B", "b.exe");
        AddFolder(@"C:\Windows\System32", "find.exe");
        Edit($@"C:\Gone;{SimulatedHost.StockPath};C:\Tools;;c:\tools\;C:\Extra");
        Original = Host.Path!;
    }

    public SimulatedHost Host { get; }

    public Ailment Ailment { get; }

    public bool IsOnSite { get; }

    public bool IsAiling { get; set; }

    public StoredValue Original { get; }

    public int PathWrites { get; private set; }

    /// <summary>Set in an episode that changes permissions.</summary>
    public OpenTree? Tree { get; set; }

    /// <summary>Of PATH and of descriptors.</summary>
    public int Writes => PathWrites + (Tree?.Writes ?? 0);

    public bool WasEdited { get; private set; }

    public ConcurrentBag<Permit> Permits { get; } = [];

    /// <summary>Every value that it has held.</summary>
    public ConcurrentBag<string> Values { get; } = [];

    public ConcurrentQueue<string> Broken { get; } = new();

    /// <summary>Set while a standing approval covers it: the dead entries that scans have found missing for long enough.</summary>
    public IReadOnlyList<string>? ProvenDead { get; set; }

    public string Story => $"{Host.Name} ({Ailment}{(IsOnSite ? ", on site" : "")}): {string.Join(" | ", _story)}";

    public Machine AddFolder(string path, params string[] files)
    {
        _folders[path] = files;
        Host.AddFolder(path, files);
        return this;
    }

    /// <summary>As a person would, with no backup.</summary>
    public void Edit(string text)
    {
        WasEdited = !Values.IsEmpty;
        Host.SetPath(text);
        Values.Add(text);
        _story.Enqueue($"set by hand to {Short(text)}");
    }

    /// <summary>Which file each name finds, worked out here and not by the product.</summary>
    public Dictionary<string, string> Resolve(string path)
    {
        var winners = new Dictionary<string, string>();
        foreach (var folder in path.Split(';').Select(entry => entry.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase).TrimEnd('\\')))
        {
            Array.ForEach(_folders.GetValueOrDefault(folder, []), file => winners.TryAdd(file, $@"{folder}\{file}".ToUpperInvariant()));
        }

        return winners;
    }

    public async Task AnswerAsync(HostCall call, Func<Task> proceed)
    {
        var (latency, fate) = Draw();
        await Task.Delay(call.IsConnect ? latency : 0);
        await FailBeforeAsync(call, fate);
        var before = Host.Path!;
        if (call.Step is { } step)
        {
            _story.Enqueue($"permissions of {step.Path} written");
            Tree!.BrokenByWrite(step).ToList().ForEach(Broken.Enqueue);
        }

        await proceed();
        if (call.WritesPath)
        {
            Witness(before, call.Write!.Value!);
        }

        if (IsAiling && Ailment == Ailment.Flaky && fate > 1 - FlakyShare)
        {
            throw Fault(HostErrorKind.Timeout, "lost the reply");
        }
    }

    private static string Short(string text) => text.Replace(SimulatedHost.StockPath, "(stock)", StringComparison.Ordinal);

    private (int Latency, double Fate) Draw()
    {
        lock (_lock)
        {
            return (_random.Next(MostLatency) * _random.Next(MostLatency) * MostLatency, _random.NextDouble());
        }
    }

    private async Task FailBeforeAsync(HostCall call, double fate)
    {
        switch (IsAiling ? Ailment : Ailment.None)
        {
            case Ailment.Off:
                throw Fault(HostErrorKind.Unreachable, "was off");
            case Ailment.Flaky when fate < FlakyShare:
                throw Fault(HostErrorKind.Unreachable, "cut the connection");
            case Ailment.Stale when call.Gate is { } gate:
                await gate.PassAsync<bool>(_ => throw Fault(HostErrorKind.LogonFailed, "rejected the logon"), CancellationToken.None);
                break;
            case Ailment.Hanging when call.Gate is { } gate:
                await gate.PassAsync(HangAsync, CancellationToken.None);
                break;
            case Ailment.EditedInMidWrite when call.Step is not null && Tree is { Writes: 3, WasEdited: false }:
                Tree.Edit();
                throw Fault(HostErrorKind.Unreachable, "cut the connection in mid-tree, and somebody edited a file's permissions");
            case Ailment.EditedInMidWrite when call.WritesPath && !WasEdited:
                Edit(Host.Path!.Text[..Host.Path.Text.LastIndexOf(';')]);
                throw Fault(HostErrorKind.Unreachable, "cut the connection before the write");
        }
    }

    private async Task<bool> HangAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(TimeSpan.FromMilliseconds(100), cancellationToken);
        throw Fault(HostErrorKind.Timeout, "hung in the logon");
    }

    private HostException Fault(HostErrorKind kind, string what)
    {
        _story.Enqueue(what);
        return new HostException(kind, $"The simulated host {what}.");
    }

    private void Witness(StoredValue before, StoredValue after)
    {
        lock (_lock)
        {
            PathWrites++;
            Values.Add(after.Text);
            _story.Enqueue($"written to {Short(after.Text)}");
            foreach (var promise in Promises.BrokenByWrite(this, before, after))
            {
                Broken.Enqueue(promise);
            }
        }
    }
}
