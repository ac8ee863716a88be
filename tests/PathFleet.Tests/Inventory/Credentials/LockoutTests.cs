using PathFleet.Harness;
using PathFleet.Inventory.Visiting;
using PathFleet.Remote;

namespace PathFleet.Tests.Inventory.Credentials;

public sealed class LockoutTests
{
    private readonly CountingHosts _hosts = new();

    [Fact]
    public async Task A_wrong_password_fails_twice_however_many_runs_race_and_an_update_mends_it()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        var api = await FillAsync(service, "Wrong-1", Names("web", 100));

        var runs = await Task.WhenAll(CountingHosts.DialAsync(service), CountingHosts.DialAsync(service), CountingHosts.DialAsync(service));
        var dialled = _hosts.Dialled.Count;
        var later = await CountingHosts.DialAsync(service);

        Assert.Equal(2, _hosts.FailedLogons);
        Assert.Equal(298, runs.SelectMany(run => run.Values).Count(kind => kind == HostErrorKind.CredentialSuspended));
        Assert.All(later.Values, kind => Assert.Equal(HostErrorKind.CredentialSuspended, kind));
        Assert.Equal(dialled, _hosts.Dialled.Count);
        Assert.True((bool)(await api.GetAsync("credentials/main"))["suspended"]!);
        Assert.Equal(1, (int)(await api.GetAsync("activity?action=credential.suspended"))["total"]!);

        await api.PostAsync("credentials/main/resume");
        await CountingHosts.DialAsync(service);
        Assert.Equal(4, _hosts.FailedLogons);

        (await api.SendAsync(HttpMethod.Patch, "credentials/main", new { password = _hosts.Password })).Success();
        Assert.All((await CountingHosts.DialAsync(service)).Values, kind => Assert.Null(kind));
    }

    [Fact]
    public async Task Two_nodes_count_failures_together()
    {
        using var install = TestInstall.OnPostgres();
        using var otherInstall = install.AnotherNode();
        await using var one = await TestService.StartAsync(install, _hosts.Install);
        await FillAsync(one, "Wrong-1", Names("web", 100));
        await using var other = await TestService.StartAsync(otherInstall, _hosts.Install);
        _hosts.LogOn = _ => Task.Delay(300);

        await Task.WhenAll(CountingHosts.DialAsync(one), CountingHosts.DialAsync(other));

        Assert.Equal(2, _hosts.FailedLogons);
    }

    [Fact]
    public async Task Hosts_that_reject_a_working_credential_fail_alone_until_the_password_really_changes()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        var api = await FillAsync(service, _hosts.Password, [.. Names("odd", 20), .. Names("web", 20)]);
        await CountingHosts.DialAsync(service, name => name == "web0");

        var onlyOdd = await CountingHosts.DialAsync(service, name => name.StartsWith("odd", StringComparison.Ordinal));
        var all = await CountingHosts.DialAsync(service);

        Assert.All(onlyOdd.Concat(all), host => Assert.Equal(host.Key[0] == 'o' ? HostErrorKind.LogonFailed : null, host.Value));
        Assert.False((bool)(await api.GetAsync("credentials/main"))["suspended"]!);

        var before = _hosts.FailedLogons;
        _hosts.Password = "Changed-1";
        await CountingHosts.DialAsync(service);
        Assert.Equal(2, _hosts.FailedLogons - before);
    }

    [Fact]
    public async Task A_password_changed_during_a_run_stops_that_run()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        await FillAsync(service, _hosts.Password, Names("web", 10));
        var run = await service.UseAsync((HostVisits visits) => Task.FromResult(visits.BeginRun()));
        await CountingHosts.DialAsync(service, name => name == "web0", run);

        _hosts.Password = "Changed-1";
        await CountingHosts.DialAsync(service, name => name == "web1", run);
        var rest = await CountingHosts.DialAsync(service, run: run);

        Assert.Equal(2, _hosts.FailedLogons);
        Assert.All(rest.Values, kind => Assert.Equal(HostErrorKind.CredentialSuspended, kind));
    }

    [Fact]
    public async Task After_a_resume_the_hosts_that_caused_the_suspension_go_last()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        var api = await FillAsync(service, _hosts.Password, ["odd0", "odd1", "web0"]);
        await CountingHosts.DialAsync(service, name => name != "web0");
        await api.PostAsync("credentials/main/resume");

        var run = await CountingHosts.DialAsync(service);

        Assert.Null(run["web0"]);
        Assert.False((bool)(await api.GetAsync("credentials/main"))["suspended"]!);
    }

    [Fact]
    public async Task Silent_hosts_hold_nobody_up_and_logons_run_together_after_the_first()
    {
        await using var service = await TestService.StartAsync(_hosts.Install);
        await FillAsync(service, _hosts.Password, [.. Names("mute", 5), .. Names("web", 11)]);
        var (logons, together) = (0, new TaskCompletionSource());

        // Nobody but the first gets further until ten logons are under way at once.
        _hosts.Connect = target => target.Name[0] == 'm' ? together.Task : Task.CompletedTask;
        _hosts.LogOn = _ => Interlocked.Increment(ref logons) switch
        {
            1 => Task.CompletedTask,
            11 => Task.Run(together.SetResult),
            _ => together.Task,
        };

        var run = await CountingHosts.DialAsync(service).WaitAsync(Wait.Limit, TestContext.Current.CancellationToken);

        Assert.All(run.Values, kind => Assert.Null(kind));
    }

    private static string[] Names(string prefix, int count) => [.. Enumerable.Range(0, count).Select(number => $"{prefix}{number}")];

    private static async Task<ApiClient> FillAsync(TestService service, string password, string[] names)
    {
        var api = await service.ClientAsync();
        await api.PostAsync("credentials", new { name = "main", username = "svc", password, scope = new[] { "*" } });
        await api.PostAsync("hosts", new { hosts = names.Select(name => new { name }) });
        return api;
    }
}
