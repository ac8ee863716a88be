using System.Security.Cryptography;
using PathFleet.Remote.Security;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

internal enum SmbDialect
{
    Smb21 = 0x210,
    Smb30 = 0x300,
    Smb302 = 0x302,
    Smb311 = 0x311,
}

/// <summary>What the client offers and the server picks (MS-SMB2 2.2.3, 2.2.4), and the later check that nobody changed either (2.2.31.4).</summary>
internal sealed class SmbNegotiation
{
    private const int SigningEnabledAndRequired = 3;
    private const uint LargeMtu = 0x4;
    private const uint Encryption = 0x40;
    private const uint Capabilities = LargeMtu | Encryption;
    private const int IntegrityContext = 1;
    private const int CipherContext = 2;
    private const int SigningContext = 8;
    private const int Sha512 = 1;
    private const uint ValidateNegotiateInfo = 0x00140204;

    private static readonly SmbDialect[] Dialects = Enum.GetValues<SmbDialect>();
    private static readonly SigningAlgorithm[] Signatures = [SigningAlgorithm.AesGmac, SigningAlgorithm.AesCmac];
    private static readonly CipherAlgorithm[] Ciphers =
        [.. new[] { CipherAlgorithm.Aes128Gcm, CipherAlgorithm.Aes256Gcm, CipherAlgorithm.Aes128Ccm, CipherAlgorithm.Aes256Ccm }.Where(SmbCipher.IsSupported)];

    private readonly byte[] _clientId = Guid.NewGuid().ToByteArray();
    private byte[] _serverSummary = [];

    public SmbDialect Dialect { get; private set; }

    public SigningAlgorithm Signing { get; private set; }

    public CipherAlgorithm Cipher { get; private set; }

    public bool AllowsMultiCredit { get; private set; }

    /// <summary>The host's clock as it answered, as a FILETIME.</summary>
    public long ServerTime { get; private set; }

    public SmbRequest Offer()
    {
        var contextsOffset = (SmbHeader.Size + 36 + Dialects.Length * 2 + 7) & ~7;
        var body = new WireWriter(160).U16(36).U16(Dialects.Length).U16(SigningEnabledAndRequired).U16(0).U32(Capabilities).Bytes(_clientId)
            .U32(contextsOffset).U16(3).U16(0);
        Array.ForEach(Dialects, dialect => body.U16((int)dialect));
        Context(IntegrityContext, 38).U16(1).U16(32).U16(Sha512).Bytes(RandomNumberGenerator.GetBytes(32));
        Context(CipherContext, 2 + Ciphers.Length * 2).U16(Ciphers.Length);
        Array.ForEach(Ciphers, cipher => body.U16((int)cipher));
        Context(SigningContext, 2 + Signatures.Length * 2).U16(Signatures.Length);
        Array.ForEach(Signatures, signature => body.U16((int)signature));
        return new SmbRequest(SmbCommand.Negotiate, body.Memory);

        WireWriter Context(int type, int length) => body.Align(8).U16(type).U16(length).Zeros(4);
    }

    public void Accept(SmbResponse response)
    {
        if (!response.Succeeded)
        {
            throw new HostException(
                HostErrorKind.Protocol,
                $"The host agreed to no SMB version from 2.1 to 3.1.1 ({response.Status.Describe()}).",
                "Enable SMB 2 and 3 on the host. Windows before 7 and Server 2008 R2 is not supported.");
        }

        var body = response.Body(2);
        var (securityMode, dialect, contexts, serverId, capabilities) = (body.U16(), body.U16(), body.U16(), body.U128(), body.U32());
        Dialect = (SmbDialect)dialect;
        WireReader.Expect(Enum.IsDefined(Dialect), "it picks an SMB version that was not offered");
        AllowsMultiCredit = (capabilities & LargeMtu) != 0;
        body.Skip(12);
        ServerTime = (long)body.U64();
        _serverSummary = new WireWriter(24).U32(capabilities).U128(serverId).U16(securityMode).U16(dialect).ToArray();

        Signing = Dialect == SmbDialect.Smb21 ? SigningAlgorithm.HmacSha256 : SigningAlgorithm.AesCmac;
        if (Dialect == SmbDialect.Smb311)
        {
            body.Skip(12);
            body.Seek(body.U32());
            AcceptContexts(body, contexts);
        }
        else if (Dialect != SmbDialect.Smb21 && (capabilities & Encryption) != 0 && Ciphers.Contains(CipherAlgorithm.Aes128Ccm))
        {
            Cipher = CipherAlgorithm.Aes128Ccm;
        }
    }

    /// <summary>Repeats the offer, now signed. SMB 3.1.1 has no need: its keys depend on the offer.</summary>
    public SmbRequest Validation()
    {
        var offer = new WireWriter().U32(Capabilities).Bytes(_clientId).U16(SigningEnabledAndRequired).U16(Dialects.Length);
        Array.ForEach(Dialects, dialect => offer.U16((int)dialect));
        return SmbRequest.Control(ValidateNegotiateInfo, offer.Written, _serverSummary.Length);
    }

    public void AcceptValidation(SmbResponse response)
    {
        // A server from before SMB 3 does not know the request, and its signed refusal proves that it is one.
        var predatesIt = Dialect == SmbDialect.Smb21 && response.Status is NtStatus.NotSupported or NtStatus.InvalidDeviceRequest or NtStatus.FileClosed;
        if (!predatesIt && !(response.Succeeded && response.Data().SequenceEqual(_serverSummary)))
        {
            throw LogonErrors.Tampered();
        }
    }

    public ConnectionFacts Describe(string authentication) => new(
        Dialect switch { SmbDialect.Smb21 => "SMB 2.1", SmbDialect.Smb30 => "SMB 3.0", SmbDialect.Smb302 => "SMB 3.0.2", _ => "SMB 3.1.1" },
        authentication,
        Signing switch { SigningAlgorithm.HmacSha256 => "HMAC-SHA256", SigningAlgorithm.AesCmac => "AES-128-CMAC", _ => "AES-128-GMAC" },
        Cipher switch
        {
            CipherAlgorithm.Aes128Ccm => "AES-128-CCM",
            CipherAlgorithm.Aes128Gcm => "AES-128-GCM",
            CipherAlgorithm.Aes256Ccm => "AES-256-CCM",
            CipherAlgorithm.Aes256Gcm => "AES-256-GCM",
            _ => null,
        });

    private void AcceptContexts(WireReader reader, int count)
    {
        var hasIntegrity = false;
        for (var i = 0; i < count; i++)
        {
            reader.Align(8);
            var (type, length, _) = (reader.U16(), reader.U16(), reader.U32());
            var data = new WireReader(reader.Bytes(length));
            switch (type)
            {
                case IntegrityContext:
                    data.Skip(4);
                    hasIntegrity = data.U16() == Sha512;
                    break;
                case CipherContext:
                    data.Skip(2);
                    Cipher = (CipherAlgorithm)data.U16();
                    WireReader.Expect(Cipher == CipherAlgorithm.None || Ciphers.Contains(Cipher), "it picks a cipher that was not offered");
                    break;
                case SigningContext:
                    data.Skip(2);
                    Signing = (SigningAlgorithm)data.U16();
                    WireReader.Expect(Signatures.Contains(Signing), "it picks a signature that was not offered");
                    break;
            }
        }

        WireReader.Expect(hasIntegrity, "it picks SMB 3.1.1 without its integrity hash");
    }
}
