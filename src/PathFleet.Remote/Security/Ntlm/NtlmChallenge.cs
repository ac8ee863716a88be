using System.Text;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Security.Ntlm;

/// <summary>The host's CHALLENGE_MESSAGE (MS-NLMP 2.2.1.2).</summary>
/// <param name="Attributes">Its attribute-value pairs, without the terminator and those that the client sets.</param>
internal sealed record NtlmChallenge(uint Flags, byte[] Nonce, byte[] Attributes, uint AttributeFlags, ulong? Time)
{
    private const int End = 0;
    private const int ComputerName = 1;
    private const int FlagsAttribute = 6;
    private const int Timestamp = 7;
    private const int TargetName = 9;
    private const int ChannelBindings = 10;
    private const uint MicPresent = 2;
    private const int LongestAttributes = 8192;

    public string? MachineName { get; private init; }

    public static NtlmChallenge Read(ReadOnlySpan<byte> message)
    {
        var reader = new WireReader(message);
        WireReader.Expect(reader.Bytes(12).SequenceEqual("NTLMSSP\0\x02\0\0\0"u8), "its logon token is not an NTLM challenge");
        reader.Skip(8);
        var flags = reader.U32();
        var nonce = reader.Bytes(8).ToArray();
        reader.Skip(8);
        var length = reader.U16();
        reader.Skip(2);
        WireReader.Expect(length <= LongestAttributes, "its NTLM challenge is too long");

        var pairs = new WireReader(reader.At(reader.U32(), length));
        var kept = new WireWriter(length);
        uint attributeFlags = 0;
        ulong? time = null;
        string? machineName = null;
        for (var id = pairs.U16(); id != End; id = pairs.U16())
        {
            var value = pairs.Bytes(pairs.U16());
            machineName = id == ComputerName ? Encoding.Unicode.GetString(value) : machineName;
            time = id == Timestamp ? new WireReader(value).U64() : time;
            attributeFlags = id == FlagsAttribute ? new WireReader(value).U32() : attributeFlags;
            if (id is not (FlagsAttribute or TargetName or ChannelBindings))
            {
                kept.U16(id).U16(value.Length).Bytes(value);
            }
        }

        return new NtlmChallenge(flags, nonce, kept.ToArray(), attributeFlags, time) { MachineName = machineName };
    }

    /// <summary>The pairs to sign in the response. The service's name and the channel let a host refuse one that was relayed to it.</summary>
    public byte[] AttributesFor(ServiceName service, byte[]? channelBinding)
    {
        var name = service.ToString();

        // RFC 2744's gss_channel_bindings_struct, with no addresses.
        var binding = channelBinding is null
            ? new byte[16]
            : NtlmV2.Digest(new WireWriter().Zeros(16).U32(channelBinding.Length).Bytes(channelBinding).Written);
        return new WireWriter().Bytes(Attributes)
            .U16(FlagsAttribute).U16(4).U32(AttributeFlags | MicPresent)
            .U16(ChannelBindings).U16(binding.Length).Bytes(binding)
            .U16(TargetName).U16(name.Length * 2).Utf16(name)
            .U16(End).U16(0)
            .ToArray();
    }
}
