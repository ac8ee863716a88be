using System.Text;
using System.Text.Json;
using PathFleet.Core.Observations;
using PathFleet.Lab;
using PathFleet.Remote.Cim.WsMan;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.Cim.CimDial;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

/// <summary>Batched queries, further connections and skipped listings change what an audit costs, and never what it sees.</summary>
public sealed class CimBatchTests : IAsyncDisposable
{
    private const string System32 = @"C:\Windows\System32";

    private readonly WinRmHost _host = WinRmHost.Start();

    public CimBatchTests()
    {
        (SampleHost.LivedIn(30) with { System32Files = 20 }).Seed(Windows);
        Windows.Disk.Folder(@"C:\Empty");
        Windows.Disk.File(@"C:\Closed\bin\tool.exe").Parent!.Parent!.IsClosed = true;
        Windows.Disk.File(@"D:\It's (here) OR Name = x\tool.exe");
        Windows.SetPath(Windows.Path!.Text
            + @";C:\Empty;C:\Closed;C:\Closed\bin;D:\It's (here) OR Name = x;C:\PROGRA~2;C:\Windows\explorer.exe;Q:\Tools;C:\;D:\Gone");
    }

    private ModelWindows Windows => _host.Windows;

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(1)]
    public async Task Batches_see_what_single_queries_on_one_connection_see_even_when_they_are_refused(int mostAlternatives)
    {
        Windows.MostAlternatives = mostAlternatives;
        await using var plain = await OpenAsync(_host.Target(), PatientAnd(options => options.PlainMode = true));
        var expected = await ObserveAsync(plain);
        Assert.Single(_host.Logons);

        await using var fast = await _host.OpenAsync();

        Assert.Equal(expected, await ObserveAsync(fast));
    }

    [Fact]
    public async Task Further_logons_pass_the_gate_and_the_audit_does_without_those_it_stops()
    {
        var gate = new CountingGate { Allowed = 1 };
        await using var session = await new WsManConnector(Patient, TimeProvider.System).ConnectAsync(_host.Target(), gate, Cancel);

        Assert.Contains("tool-21-9.exe", await ObserveAsync(session));
        Assert.Single(_host.Logons);
    }

    [Fact]
    public async Task A_further_connection_that_reaches_another_machine_is_sent_no_proof()
    {
        var gate = new CountingGate();
        await using var session = await new WsManConnector(Patient, TimeProvider.System).ConnectAsync(_host.Target(), gate, Cancel);
        _host.Send = reply => (reply with { Headers = [.. reply.Headers.Select(WithAnotherMachineName)] }).ToBytes();

        while (gate.Logons < 6)
        {
            await ObserveAsync(session);
        }

        await ObserveAsync(session);
        Assert.Equal(["NTLM"], _host.Logons);
    }

    [Fact]
    public async Task A_spoilt_reply_on_one_connection_fails_the_batch_with_its_own_cause_and_ends_the_others()
    {
        await using var session = await _host.OpenAsync();
        while (_host.Logons.Count < 6)
        {
            await ObserveAsync(session);
        }

        var replies = 0;
        var unencrypted = HttpMessage.Reply(200, Encoding.ASCII.GetBytes("<Envelope/>"), "Content-Type: application/soap+xml");
        _host.Send = reply => (reply.Body.Length > 0 && Interlocked.Increment(ref replies) == 5 ? unencrypted : reply).ToBytes();
        var queries = Enumerable.Repeat(new KeyQuery(KeyPath.MachineEnvironment) { AllValues = true }, 12).ToList();

        var error = await Assert.ThrowsAsync<HostException>(() => session.ReadKeysAsync(queries, Cancel));
        var sent = _host.Service.Operations.Count;
        await Assert.ThrowsAsync<HostException>(() => session.ReadKeysAsync(queries, Cancel));

        Assert.Equal((HostErrorKind.Insecure, sent), (error.Kind, _host.Service.Operations.Count));
    }

    [Fact]
    public async Task System32_is_listed_again_after_a_change_or_a_restart_and_not_otherwise()
    {
        await using var session = await _host.OpenAsync();
        var first = await ListAsync(session, System32, known: null);
        Assert.Same(first, await ListAsync(session, System32, first));

        Windows.StartedAt += TimeSpan.FromHours(1);
        var restarted = await ListAsync(session, System32, first);
        Windows.Disk.File($@"{System32}\one.exe");
        var justChanged = await ListAsync(session, System32, restarted);
        Windows.Disk.File($@"{System32}\two.exe");

        Assert.NotSame(first, restarted);
        Assert.Contains("one.exe", justChanged.Files);
        Assert.Contains("two.exe", (await ListAsync(session, System32, justChanged)).Files);
    }

    [Theory]
    [InlineData(@"C:\Tools\current")]
    [InlineData(@"C:\Tools\System32")]
    public async Task A_file_added_behind_a_link_is_seen(string link)
    {
        Windows.Disk.File($@"{link}\old.exe").Parent!.IsLink = true;
        Windows.Disk.Now += TimeSpan.FromDays(1);
        await using var session = await _host.OpenAsync();
        var first = await ListAsync(session, link, known: null);

        Windows.Disk.File($@"{link}\new.exe");

        Assert.Equal(["old.exe", "new.exe"], (await ListAsync(session, link, first)).Files);
    }

    // MS-NLMP 2.2.1.2: the offset of the attributes is at 44, and this acceptor's first is the computer's name.
    private static string WithAnotherMachineName(string header)
    {
        const string prefix = "WWW-Authenticate: Negotiate ";
        if (!header.StartsWith(prefix, StringComparison.Ordinal))
        {
            return header;
        }

        var token = Convert.FromBase64String(header[prefix.Length..]);
        var challenge = token.AsSpan(token.AsSpan().IndexOf("NTLMSSP"u8));
        challenge[challenge[44] + 4] ^= 1;
        return prefix + Convert.ToBase64String(token);
    }

    private static async Task<string> ObserveAsync(IHostSession session)
    {
        var observation = (await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel)).Observation;
        return JsonSerializer.Serialize(observation.Folders);
    }

    private static async Task<FolderListing> ListAsync(IHostSession session, string path, FolderListing? known) =>
        (await session.FolderAsync(new FolderQuery(path) { Listing = true, KnownListing = known })).Listing!;
}
