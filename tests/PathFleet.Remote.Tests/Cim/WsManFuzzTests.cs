using System.Text;
using System.Xml.Linq;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Cim;
using PathFleet.Remote.Cim.WsMan;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Security;
using PathFleet.Remote.Tests.RemoteRegistry;
using PathFleet.Remote.Writing;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

/// <summary>Damage beneath the encryption, as from a broken host, reaches every parser from XML to the security descriptor.</summary>
public sealed class WsManFuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("PATHFLEET_FUZZ_ROUNDS"), out var rounds) ? rounds : 600;

    private static readonly string[] Edges =
        ["", " ", "-1", "256", "4294967296", "99999999999999999999", "\\", "c:", "S-1", "S-1-5-4294967296", "0001-01-01T00:00:00+14:00", "?", new('x', 20_000)];

    [Fact]
    public async Task A_damaged_envelope_ends_in_an_answer_or_a_classified_error()
    {
        var replies = 0;
        await UseEverythingAsync(reply =>
        {
            replies++;
            return reply;
        });

        var failures = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var (seen, victim) = (0, random.Next(replies));

            var error = await Record.ExceptionAsync(() => UseEverythingAsync(
                reply => seen++ != victim ? reply : random.Next(4) == 0 ? DamageBytes(reply, random) : DamageTree(reply, random)));

            Assert.True(error is null or HostException, $"Seed {seed}: {error}");
            failures += error is null ? 0 : 1;
        }

        Assert.InRange(failures, Rounds / 10, Rounds - Rounds / 10);
    }

    [Fact]
    public void A_damaged_frame_is_refused_or_gives_no_more_than_it_holds()
    {
        var frame = EncryptedMessage.Frame(new SealedMessage(new byte[16], new byte[20]));
        for (var seed = 0; seed < Rounds * 5; seed++)
        {
            var damaged = DamageBytes(frame, new Random(seed));
            var length = 0;

            var error = Record.Exception(() => length = EncryptedMessage.Unframe(damaged) is var (signature, data) ? signature.Length + data.Length : 0);

            Assert.True(error is null or HostException && length < damaged.Length + 1, $"Seed {seed}: {error}");
        }
    }

    [Fact]
    public async Task A_damaged_logon_reply_ends_in_a_session_or_a_classified_error()
    {
        await using var host = WinRmHost.Start();
        for (var seed = 0; seed < Rounds / 4; seed++)
        {
            var random = new Random(seed);
            var (seen, victim) = (0, random.Next(3));
            host.Send = reply => (seen++ != victim ? reply : DamageHeader(reply, random)).ToBytes();

            var error = await Record.ExceptionAsync(async () => await (await host.OpenAsync()).DisposeAsync());

            Assert.True(error is null or HostException { Kind: not HostErrorKind.Timeout }, $"Seed {seed}: {error}");
        }
    }

    [Theory]
    [InlineData("entities", "well-formed")]
    [InlineData("nesting", "too deeply")]
    [InlineData("endless", "does not end")]
    public async Task A_reply_that_would_take_unbounded_memory_is_refused(string kind, string message)
    {
        var service = new WsManService(new ModelWindows()) { MaxBatchItems = 0 };
        await using var session = Open(service, reply => kind switch
        {
            "entities" => [.. "<!DOCTYPE a [<!ENTITY b 'bb'><!ENTITY c '&b;&b;'>]><a>&c;</a>"u8],
            "nesting" => Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("<a>", 100_000))),
            _ => reply,
        });

        Assert.Contains(message, (await Assert.ThrowsAsync<HostException>(session.PathAsync)).Message);
    }

    private static CimHostSession Open(WsManService service, Func<byte[], byte[]> rewrite) =>
        new(new WsManChannel(new DirectTransport(service, rewrite), new CimEndpoint("lab", "lab", 5985, Https: false), Patient.ReplyTimeout));

    private static async Task UseEverythingAsync(Func<byte[], byte[]> rewrite)
    {
        var windows = new ModelWindows();
        windows.SetPath(@"%SystemRoot%;C:\PROGRA~2;C:\Gone");
        windows.AddUser("S-1-5-21-1-2-3-1001", @"LAB\user1", @"C:\Windows");
        windows.Services.Add(("W3SVC", windows.StartedAt));
        windows.Registry.Set(KeyPath.Backups.Child("Raw"), "PATH_backup_0", new StoredValue(RegistryType.Binary, [1, 2]));
        await using var session = Open(new WsManService(windows), rewrite);
        await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel);
        await session.FolderAsync(new FolderQuery(@"C:\Program Files") { ShortPath = true });
        await session.ReadServicesAsync(Cancel);
        await new BackupKey(session, EditTarget.MachinePath).ListAsync(Cancel);
        await session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", windows.Path!, createKey: false, Cancel);
    }

    private static byte[] DamageBytes(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length);
        return random.Next(3) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], .. bytes[random.Next(bytes.Length)..]],
        };
    }

    private static byte[] DamageTree(byte[] message, Random random)
    {
        var envelope = XElement.Load(new MemoryStream(message));
        var elements = (random.Next(8) == 0 ? envelope : envelope.Elements().Last()).Descendants().ToArray();
        var (element, edge) = (random.GetItems(elements, 1)[0], random.GetItems(Edges, 1)[0]);
        Action[] damages =
        [
            element.Remove,
            () => element.AddAfterSelf(new XElement(element)),
            () => element.Value = edge,
            () => element.ReplaceNodes(new XElement(random.GetItems(elements, 1)[0])),
        ];
        random.GetItems(damages, 1)[0]();
        return Encoding.UTF8.GetBytes(envelope.ToString(SaveOptions.DisableFormatting));
    }

    private static HttpMessage DamageHeader(HttpMessage reply, Random random) => reply.Header("WWW-Authenticate")?.Split(' ') is [_, var token] && random.Next(4) > 0
        ? reply with { Headers = [$"WWW-Authenticate: Negotiate {Convert.ToBase64String(DamageBytes(Convert.FromBase64String(token), random))}"] }
        : reply with { Headers = [.. reply.Headers.Select(header => DamageLine(header, random)).Where(header => header.Length > 0)] };

    // A line break would end the headers before the length, and the client would rightly wait out its deadline.
    private static string DamageLine(string line, Random random) =>
        Encoding.Latin1.GetString(DamageBytes(Encoding.Latin1.GetBytes(line), random)).ReplaceLineEndings("");

    private sealed class DirectTransport(WsManService service, Func<byte[], byte[]> rewrite) : IWsManTransport
    {
        public ConnectionFacts Connection { get; } = new("WS-Management", "none", null, null);

        public Task<byte[]> ExchangeAsync(byte[] envelope, CancellationToken cancellationToken) => Task.FromResult(rewrite(service.Answer(envelope).Envelope));

        public void Dispose()
        {
        }
    }
}
