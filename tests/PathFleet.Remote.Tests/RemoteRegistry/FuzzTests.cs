using System.Net.Sockets;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.RemoteRegistry;
using PathFleet.Remote.Rpc;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using PathFleet.Remote.Wire;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

/// <summary>Damage under a valid signature, as from a broken or hostile host, reaches every parser from SPNEGO to NDR.</summary>
public sealed class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("PATHFLEET_FUZZ_ROUNDS"), out var rounds) ? rounds : 1000;
    private static readonly uint[] Edges = [0, 1, 0x7F, 0xFFFF, 0x10000, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF];

    [Fact]
    public async Task A_damaged_reply_ends_in_an_answer_or_a_classified_error()
    {
        await using var host = NewHost();
        var replies = 0;
        host.Rewrite = reply =>
        {
            replies++;
            return reply;
        };
        await AuditAsync(host.Target);

        var failures = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            await using var damaged = NewHost();
            var random = new Random(seed);
            var (seen, victim) = (0, random.Next(replies));
            damaged.Rewrite = reply => seen++ != victim ? reply
                : random.Next(10) == 0 ? reply with { Status = random.GetItems(Enum.GetValues<NtStatus>(), 1)[0] }
                : reply with { Body = Damage(reply.Body, random) };

            var error = await Record.ExceptionAsync(() => AuditAsync(damaged.Target));

            Assert.True(error is null or HostException { Kind: not HostErrorKind.Timeout }, $"Seed {seed}: {error}");
            Assert.True(error?.GetBaseException() is null or HostException or WinregException or IOException or SocketException, $"Seed {seed}: {error}");

            // A second connection is a read that failed and was made again in plain mode.
            failures += error is null && damaged.Connections == 1 ? 0 : 1;
        }

        Assert.InRange(failures, Rounds / 10, Rounds - Rounds / 10);
    }

    [Fact]
    public async Task Damaged_frames_and_negotiations_are_parsed_in_bounded_memory()
    {
        await using var host = NewHost();
        await using var relay = new TcpRelay(host.Address, host.Port);
        var samples = new List<byte[]> { Smb311Negotiation() };
        relay.Intercept = message =>
        {
            samples.AddRange(message.IsRequest ? [] : [message.Bytes]);
            return RelayAction.Forward;
        };
        await AuditAsync(host.Target with { Address = relay.Address, Port = relay.Port });
        var random = new Random(1);

        for (var round = 0; round < Rounds * 10; round++)
        {
            var frame = Damage(samples[round % 2 == 0 ? 0 : random.Next(samples.Count)], random);
            using var codec = new SmbCodec();
            var before = GC.GetAllocatedBytesForCurrentThread();

            var error = Record.Exception(() => new SmbNegotiation().Accept(codec.Decode(frame)[0]));

            Assert.True(error is null or HostException, $"Round {round}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4000)]
    public async Task An_RPC_response_that_never_ends_is_cut_off(int bytesInEach)
    {
        await using var host = new ScriptedHost();
        host.Registry[KeyPath.MachineEnvironment]["Path"] = StoredValue.FromText(new string('x', 3000));
        var middle = new RpcPdu(PduType.Response, IsFirst: false, IsLast: false, CallId: 4, new byte[8 + bytesInEach]).ToArray();
        var endless = new ScriptedReply(NtStatus.Success, new WireWriter().U16(17).U16(80).U32(middle.Length).Zeros(8).Bytes(middle).ToArray());
        host.Rewrite = reply => reply.Command == SmbCommand.Read ? endless : reply;

        Assert.Matches("does not end|far too long", (await FailureAsync(host.Target)).Message);
    }

    [Fact]
    public async Task A_listing_that_never_ends_is_cut_off()
    {
        await using var host = NewHost();
        var endless = new ScriptedFolder(new Queue<string>(Enumerable.Repeat("again.exe", 500)), FileAttributes.Directory).List(65536);
        host.Rewrite = reply => reply.Command == SmbCommand.QueryDirectory ? endless : reply;
        await using var session = await ConnectAsync(host.Target);

        Assert.Null((await session.FolderAsync(new FolderQuery(@"C:\Tools") { Listing = true })).Listing);
    }

    private static ScriptedHost NewHost()
    {
        var host = new ScriptedHost { FragmentSize = 1024, Drive = { Folders = { ["Tools"] = ["a.exe", "b.dll"], ["A~1"] = ["long"] }, SymbolicLinks = { ["Link"] = @"\??\C:\Tools" } } };
        host.Registry[KeyPath.MachineEnvironment]["Long"] = StoredValue.FromText(new string('x', 600));
        host.Registry[KeyPath.Machine("HARDWARE")].Clear();
        host.Registry[new KeyPath(Hive.Users, "S-1-5-18")].Clear();
        return host;
    }

    private static async Task AuditAsync(HostTarget target)
    {
        await using var session = await ConnectAsync(target);
        await session.ReadKeysAsync([new(KeyPath.MachineEnvironment) { AllValues = true }, new(new KeyPath(Hive.Users, "")) { SubKeyNames = true }], Cancel);
        await session.ReadStartTimeAsync(Cancel);
        string[] paths = [@"C:\Link", @"C:\A~1", @"C:\Gone\bin"];
        await session.ReadFoldersAsync([.. paths.Select(path => new FolderQuery(path) { Listing = true, Security = true, ShortPath = true })], Cancel);
        await session.WriteValueAsync(KeyPath.Backups, "x", StoredValue.FromText(new string('y', 600)), createKey: true, Cancel);
    }

    private static byte[] Damage(byte[] original, Random random)
    {
        var bytes = original.ToArray();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 4; edits--)
        {
            var at = random.Next(bytes.Length - 3);
            switch (random.Next(8))
            {
                case 0:
                    bytes = bytes[..at];
                    break;
                case < 4:
                    BitConverter.GetBytes(random.GetItems(Edges, 1)[0]).CopyTo(bytes, at & ~1);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return bytes;
    }

    private static byte[] Smb311Negotiation()
    {
        var message = new WireWriter();
        (default(SmbHeader) with { Flags = SmbHeaderBits.Response }).WriteTo(message);
        return message.U16(65).U16(1).U16(0x311).U16(3).Zeros(52).U32(128)
            .U16(1).U16(6).U32(0).U16(1).U16(0).U16(1).Align(8)
            .U16(2).U16(4).U32(0).U16(1).U16(2).Align(8)
            .U16(8).U16(4).U32(0).U16(1).U16(2).ToArray();
    }
}
