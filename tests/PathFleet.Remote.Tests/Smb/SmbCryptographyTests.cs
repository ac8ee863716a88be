using PathFleet.Remote.Smb;

namespace PathFleet.Remote.Tests.Smb;

/// <summary>The expected values are the worked examples of RFC 4493 and of Microsoft's Open Specifications articles on SMB 3 keys and encryption.</summary>
public sealed class SmbCryptographyTests
{
    private static readonly SmbKeys Smb311Keys = SmbKeys.Derive(
        SmbDialect.Smb311,
        CipherAlgorithm.Aes128Gcm,
        Hex("419FDDF34C1E001909D362AE7FB6AF79"),
        Hex("B23F3CBFD69487D9832B79B1594A367CDD950909B774C3A4C412B4FCEA9EDDDBA7DB256BA2EA30E977F11F9B113247578E0E915C6D2A513B8F2FCA5707DC8770"));

    [Theory]
    [InlineData(0, "bb1d6929e95937287fa37d129b756746")]
    [InlineData(16, "070a16b46b4d4144f79bdd9dd04a287c")]
    [InlineData(40, "dfa66747de9ae63030ca32611497c827")]
    [InlineData(64, "51f0bebf7e3b9d92fc49741779363cfe")]
    public void Cmac_matches_its_examples(int length, string expected)
    {
        var message = Hex("6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e5130c81c46a35ce411e5fbc1191a0a52eff69f2445df4f9b17ad2b417be66c3710");
        using var cmac = new AesCmac(Hex("2b7e151628aed2a6abf7158809cf4f3c"));
        var mac = new byte[16];

        cmac.Compute(message.AsSpan(0, length), mac);

        Assert.Equal(Hex(expected), mac);
    }

    [Fact]
    public void Keys_match_the_examples()
    {
        var smb30 = SmbKeys.Derive(SmbDialect.Smb30, CipherAlgorithm.Aes128Ccm, Hex("7CD451825D0450D235424E44BA6E78CC"), []);

        Assert.Equal(["0B7E9C5CAC36C0F6EA9AB275298CEDCE", "FAD27796665B313EBB578F388632B4F7", "B0F0427F7CEB416D1D9DCC0CD4F99447"], Spell(smb30));
        Assert.Equal(["8765949DFEAEE105CE9118B45BE988F0", "A2F5E80E5D59103034F32E52F698E5EC", "748C50868C90F302962A5C35F5F9A8BF"], Spell(Smb311Keys));

        static IEnumerable<string> Spell(SmbKeys keys) => new[] { keys.Signing, keys.Encryption, keys.Decryption }.Select(Convert.ToHexString);
    }

    [Fact]
    public void The_examples_last_logon_reply_verifies_until_it_is_changed()
    {
        var reply = Hex("FE534D4240000100000000000100800009000000000000000200000000000000FFFE0000000000002500000000100000"
            + "6B85A4519A0F3EEA35BA946DD3AFE6B8" + "0900000048001D00A11B3019A0030A0100A3120410010000003932A87523AB660100000000");
        using var signer = new SmbSigner(SigningAlgorithm.AesCmac, Smb311Keys.Signing);

        Assert.True(signer.Verify(reply));
        reply[^1] ^= 1;
        Assert.False(signer.Verify(reply));
    }

    [Fact]
    public void The_examples_write_encrypts_to_the_same_tag()
    {
        var write = Hex("FE534D4240000100000000000900010008000000000000000500000000000000FFFE000001000000250000000010000000000000000000000000000000000000"
            + "310070001700000000000000000000000600000004000000010000000400000000000000000000007000000000000000");
        byte[] frame = [.. new byte[SmbCipher.HeaderSize], .. write, .. "Smb3 encryption testing"u8];
        using var cipher = new SmbCipher(CipherAlgorithm.Aes128Gcm, Smb311Keys.Encryption);

        cipher.Encrypt(frame, 0x100000000025, BitConverter.ToUInt128(Hex("C7D6822D269CAF48904C664C00000000")));

        Assert.Equal("FD534D42BD73D97D2BC9001BCAFAC0FDFF5FEEBC", Convert.ToHexString(frame[..20]));
        Assert.Equal(write, cipher.Decrypt(frame)[..write.Length].ToArray());
    }

    private static byte[] Hex(string text) => Convert.FromHexString(text);
}
