using System.Security.Cryptography;
using System.Text;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Security.Ntlm;

/// <summary>An NTLMv2 logon with a message integrity code (MS-NLMP 3.1.5). Nothing weaker is ever sent.</summary>
internal sealed class NtlmContext(Account account, string password, ServiceName service, byte[]? channelBinding, TimeProvider time) : ISecurityContext
{
    private const uint Unicode = 0x1;
    private const uint RequestTarget = 0x4;
    private const uint Sign = 0x10;
    private const uint Seal = 0x20;
    private const uint Ntlm = 0x200;
    private const uint AlwaysSign = 0x8000;
    private const uint ExtendedSessionSecurity = 0x80000;
    private const uint HasVersion = 0x2000000;
    private const uint Keys128 = 0x20000000;
    private const uint KeyExchange = 0x40000000;
    private const uint Required = Unicode | Sign | ExtendedSessionSecurity | Keys128 | KeyExchange;
    private const uint Offered = Required | RequestTarget | Seal | Ntlm | AlwaysSign | HasVersion;
    private const int MicOffset = 72;
    private const int PayloadOffset = 88;

    private static readonly byte[] MechanismList = Spnego.MechanismList("1.3.6.1.4.1.311.2.2.10");
    private static readonly byte[] Version = [10, 0, 0, 0, 0, 0, 0, 15];
    private static readonly byte[] Negotiate = new WireWriter().Bytes("NTLMSSP\0"u8).U32(1).U32(Offered).Zeros(16).Bytes(Version).ToArray();

    private bool _offered;
    private NtlmSealer? _outgoing;
    private NtlmSealer? _incoming;

    public string Mechanism => "NTLM";

    public NtlmFallBack? FallBack { get; init; }

    public string? MachineName { get; private set; }

    public bool IsComplete { get; private set; }

    public byte[] SessionKey { get; } = RandomNumberGenerator.GetBytes(16);

    public byte[] Step(ReadOnlySpan<byte> token)
    {
        if (!_offered)
        {
            _offered = true;
            return Spnego.Offer(MechanismList, Negotiate);
        }

        // NTLM has no third token of its own, and some servers send no wrapper for none.
        var reply = token.IsEmpty ? new SpnegoReply(IsRejected: false, [], Mic: null) : Spnego.Read(token);
        if (_incoming is null)
        {
            var authenticate = Authenticate(reply.IsRejected ? throw LogonErrors.NtlmRefused() : reply.Token);
            _outgoing = NtlmSealer.ClientToServer(SessionKey);
            _incoming = NtlmSealer.ServerToClient(SessionKey);
            return Spnego.Continue(authenticate, _outgoing.SignMechanismList(MechanismList));
        }

        if (reply.IsRejected)
        {
            throw LogonErrors.Rejected("The host rejected the credential.");
        }

        if (reply.Mic is not null && !CryptographicOperations.FixedTimeEquals(reply.Mic, _incoming.SignMechanismList(MechanismList)))
        {
            throw LogonErrors.Tampered();
        }

        IsComplete = true;
        return [];
    }

    public SealedMessage Wrap(ReadOnlySpan<byte> message) => (_outgoing ?? throw LogonErrors.Unfinished()).Seal(message);

    public byte[] Unwrap(SealedMessage message) => (_incoming ?? throw LogonErrors.Unfinished()).Unseal(message);

    public void Dispose() => CryptographicOperations.ZeroMemory(SessionKey);

    private byte[] Authenticate(byte[] challengeMessage)
    {
        var challenge = NtlmChallenge.Read(challengeMessage);
        MachineName = challenge.MachineName;
        if ((challenge.Flags & Required) != Required)
        {
            throw new HostException(
                HostErrorKind.Insecure,
                "The host offers only a weak form of NTLM, so the password was not used.",
                "Let the host use NTLMv2 session security with 128-bit keys.")
            {
                Step = ConnectionStep.Logon,
            };
        }

        var (response, baseKey) = NtlmV2.Respond(
            NtlmV2.ResponseKey(account, password),
            challenge.Nonce,
            RandomNumberGenerator.GetBytes(8),
            challenge.Time ?? (ulong)time.GetUtcNow().ToFileTime(),
            challenge.AttributesFor(service, channelBinding));
        byte[][] fields =
        [
            new byte[24],
            response,
            Encoding.Unicode.GetBytes(account.Domain),
            Encoding.Unicode.GetBytes(account.User),
            Encoding.Unicode.GetBytes(Environment.MachineName.ToUpperInvariant()),
            new Rc4(baseKey).Transform(SessionKey),
        ];

        var message = new WireWriter(512).Bytes("NTLMSSP\0"u8).U32(3);
        var payload = new WireWriter(512);
        foreach (var field in fields)
        {
            message.U16(field.Length).U16(field.Length).U32(PayloadOffset + payload.Length);
            payload.Bytes(field);
        }

        message.U32((challenge.Flags & Offered) | HasVersion).Bytes(Version).Zeros(16).Bytes(payload.Written);
        NtlmV2.Hmac(SessionKey, [.. Negotiate, .. challengeMessage, .. message.Written]).CopyTo(message.Written[MicOffset..]);
        return message.ToArray();
    }
}
