using PathFleet.Lab;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class TamperingTests
{
    private const int Header = 64;

    [Theory]
    [InlineData("SMB2_10", SambaEncryption.Off)]
    [InlineData("SMB3_11", SambaEncryption.Off)]
    [InlineData("SMB3_11", SambaEncryption.Offered)]
    public async Task One_changed_bit_in_any_reply_from_the_logons_last_on_fails_the_host(string protocol, SambaEncryption encryption)
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { MaxProtocol = protocol, Encryption = encryption }, Cancel);
        var random = new Random(1);
        for (var victim = 3; victim <= 9; victim++)
        {
            await using var relay = host.StartRelay();
            var (seen, place, bit) = (0, random.NextDouble(), 1 << random.Next(8));
            relay.Intercept = message =>
            {
                var isInterim = message.Bytes is [0xFE, _, _, _, _, _, _, _, 0x03, 0x01, 0, 0, ..];
                if (!message.IsRequest && !isInterim && ++seen == victim)
                {
                    // Past the status and the flags, whose change is refused for other reasons.
                    message.Bytes[24 + (int)(place * Math.Min(message.Bytes.Length - 24, 52))] ^= (byte)bit;
                }

                return RelayAction.Forward;
            };

            Assert.Contains((await FailureAsync(host.Target(via: relay))).Kind, new[] { HostErrorKind.Protocol, HostErrorKind.Insecure });
        }
    }

    [Theory]
    [InlineData("SMB3_02", false)]
    [InlineData("SMB3_11", false)]
    [InlineData("SMB3_11", true)]
    public async Task A_negotiation_weakened_on_the_way_ends_before_the_registry_is_touched(string protocol, bool downToSmb21)
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { MaxProtocol = protocol, Encryption = SambaEncryption.Offered, RemoteRegistry = false }, Cancel);
        await using var relay = host.StartRelay();
        relay.Intercept = message =>
        {
            if (message is { Number: 1, IsRequest: true } && downToSmb21)
            {
                // The count of dialects offered.
                message.Bytes[Header + 2] = 1;
            }
            else if (message is { Number: 1, IsRequest: false } && !downToSmb21)
            {
                // The capability to encrypt.
                message.Bytes[Header + 24] ^= 0x40;
            }

            return RelayAction.Forward;
        };

        await Assert.ThrowsAsync<HostException>(() => ConnectAsync(host.Target(via: relay)));
    }
}
