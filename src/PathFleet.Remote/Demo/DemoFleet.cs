using PathFleet.Remote.Demo.Generation;

namespace PathFleet.Remote.Demo;

/// <summary>
/// An endless fleet of simulated Windows servers that follows from a seed. A host is built when it is dialled, from an image
/// that it shares with others, and takes no memory afterwards. Nothing here touches the network.
/// </summary>
public sealed class DemoFleet(int seed, DemoJournal journal, TimeProvider time) : IHostConnector
{
    /// <summary>How far back its hosts have a past.</summary>
    public const int DaysRemembered = HostStory.DaysRemembered;

    /// <summary>The one that every host accepts.</summary>
    public const string Password = "demo";

    private int _daysAgo;

    /// <summary>How long each call to a host takes.</summary>
    public TimeSpan Latency { get; set; }

    /// <summary>Edits each host after it is built, for a fleet with more to it than the demo needs.</summary>
    public Action<SimulatedHost, DemoHost>? Shape { get; init; }

    /// <summary>The same hosts, answering as they would have that many days before the demo first started.</summary>
    public DemoFleet DaysAgo(int days) => new(seed, journal, time) { _daysAgo = days };

    public DemoHost Describe(int index) => new(new HostStory(seed, index));

    /// <summary>Restarts a host now, as its administrator would. False when there is no such host.</summary>
    public bool Restart(string address)
    {
        if (HostStory.Find(seed, address) is not { } story)
        {
            return false;
        }

        journal.AppendRestart(story.Name, time.GetUtcNow());
        return true;
    }

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var story = HostStory.Find(seed, target.Address) ?? throw SimulatedFleet.NoSuchHost(target);
        var host = story.Build(_daysAgo, time.GetUtcNow().AddDays(-_daysAgo));
        Shape?.Invoke(host, new DemoHost(story));
        return await new SimulatedSession(host, Latency, journal).OpenAsync(target, gate, cancellationToken);
    }
}

/// <summary>What an inventory would say of a generated host.</summary>
public sealed class DemoHost
{
    private readonly HostStory _story;

    internal DemoHost(HostStory story) => _story = story;

    public string Name => _story.Name;

    public IReadOnlyList<string> Tags => _story.Tags;

    /// <summary>How reaching it fails today. For a suspended or out-of-scope credential, the host is well and is to be given such a credential.</summary>
    public HostErrorKind? Failure => _story.Outage?.Kind;

    /// <summary>How many days ago it must be read for its whole past to be seen.</summary>
    public IEnumerable<int> DaysToRead => _story.DaysToRead;
}
