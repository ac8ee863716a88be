using System.Globalization;

namespace PathFleet.Remote.Demo.Generation;

/// <summary>One generated host: what it is, and what befell it on which day. Days count back from the demo's first start.</summary>
internal sealed class HostStory
{
    public const int DaysRemembered = 28;
    private const string Domain = ".demo.test";
    private const int ShowcaseSpacing = 3;

    private readonly Dice _dice;
    private readonly ServerImage _image;
    private readonly string _site;
    private readonly Mishap? _showcase;

    public HostStory(int seed, int index)
    {
        _dice = new Dice(seed, index);
        _site = _dice.Pick("site", ("fra", 40), ("lon", 25), ("nyc", 25), ("sin", 10));
        _image = ServerImage.Pick(_dice);

        // Every third of the first hosts has one mishap for certain, so that even a small fleet shows them all.
        _showcase = index % ShowcaseSpacing == 1 ? Mishap.All.ElementAtOrDefault(index / ShowcaseSpacing) : null;
        if (_showcase?.CanBefall(_image.Role) == false)
        {
            _image = _image with { Role = _showcase.Roles[0], IsClusterNode = false };
        }

        Outage = _showcase is null ? Outage.Pick(_dice) : null;
        Name = string.Create(CultureInfo.InvariantCulture, $"{_site}-{_image.Role}-{index + 1:D4}{Domain}");
    }

    public string Name { get; }

    public Outage? Outage { get; }

    public IReadOnlyList<string> Tags =>
    [
        _image.Role,
        _site,
        _dice.Chance("production", 75) ? "prod" : "test",
        $"server-{_image.WindowsVersion}",
        .. _image.IsClusterNode ? ["cluster"] : Array.Empty<string>(),
    ];

    /// <summary>The first day, each on which it differs from the day before, and the last before an outage.</summary>
    public IEnumerable<int> DaysToRead => Outage is { IsOfCredential: true } ? [] : Spells()
        .SelectMany(spell => (int[])[spell.From, spell.Until])
        .Concat(Outage is null ? [] : [Outage.From + 1, Outage.From])
        .Append(DaysRemembered)
        .Where(day => day is > 0 and <= DaysRemembered)
        .Distinct();

    /// <summary>Null unless the name is one that this seed generates.</summary>
    public static HostStory? Find(int seed, string name)
    {
        var label = name.EndsWith(Domain, StringComparison.OrdinalIgnoreCase) ? name[..^Domain.Length] : "";
        return int.TryParse(label.AsSpan(label.LastIndexOf('-') + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number > 0
            && new HostStory(seed, number - 1) is var story
            && story.Name.Equals(name, StringComparison.OrdinalIgnoreCase) ? story : null;
    }

    public SimulatedHost Build(int daysAgo, DateTimeOffset now)
    {
        var host = _image.Deploy(Name);

        // The next JDK has been handed out to most of the hosts that need it, and nothing points at it yet.
        if (_image.Role is "app" or "erp" && _dice.Chance("next jdk", 85))
        {
            Software.Java21.Copy(host);
        }

        // Started before its mishaps, so that its services are running.
        host.Restart(LastRestart(now));
        foreach (var spell in Spells().Where(spell => spell.From >= daysAgo && daysAgo > spell.Until))
        {
            spell.Mishap.Befall(host);
        }

        if (_image.IsClusterNode && _dice.Chance("active node", 50))
        {
            host.AddFolder(@"S:\MSSQL\Tools", "failover-check.cmd");
        }

        LogUsersOn(host);
        host.Password = DemoFleet.Password;
        host.Failure = Outage is { IsOfCredential: false } && Outage.From >= daysAgo ? Outage.Kind : null;
        return host;
    }

    // Session hosts restart every night, and the others after each month's updates.
    private DateTimeOffset LastRestart(DateTimeOffset now)
    {
        var cycle = TimeSpan.FromDays(_image.Role == "rds" ? 1 : 30).Ticks;
        var phase = _dice.Below("restart", (int)(cycle / TimeSpan.TicksPerMinute)) * TimeSpan.TicksPerMinute;
        return now.AddTicks(-((now.UtcTicks - phase) % cycle));
    }

    // Each holds from the day From, and no longer on the day Until; -1 is never.
    private IEnumerable<(Mishap Mishap, int From, int Until)> Spells()
    {
        foreach (var mishap in Mishap.All.Where(each => ReferenceEquals(each, _showcase) || (each.CanBefall(_image.Role) && _dice.Chance(each.Name, each.Percent))))
        {
            var day = 1 + _dice.Below($"{mishap.Name} day", DaysRemembered - 2);
            if (mishap.Returns)
            {
                yield return (mishap, int.MaxValue, 10 + (day / 2));
            }

            yield return mishap.IsRecent ? (mishap, 1 + (day / 4), -1)
                : _dice.Chance($"{mishap.Name} is new", 22) ? (mishap, day, -1)
                : (mishap, int.MaxValue, !ReferenceEquals(mishap, _showcase) && _dice.Chance($"{mishap.Name} was mended", 12) ? day : -1);
        }
    }

    private void LogUsersOn(SimulatedHost host)
    {
        const string storeApps = @"%USERPROFILE%\AppData\Local\Microsoft\WindowsApps;";
        const string domainSid = "S-1-5-21-1004336348-1177238915-682003330";
        if (_image.Role == "build")
        {
            host.AddUser($"{domainSid}-1601", "svc-build", $@"{storeApps}%USERPROFILE%\.dotnet\tools;{Software.Git.Entry}")
                .AddFolder(@"C:\Users\svc-build\.dotnet\tools", "dotnet-ef.exe");
        }

        for (var user = _image.Role == "rds" ? _dice.Below("users", 4) : 0; user > 0; user--)
        {
            host.AddUser($"{domainSid}-{2100 + user}", $"user{user}", user == 2 ? storeApps + Software.OracleClient.Entry : storeApps);
        }
    }
}
