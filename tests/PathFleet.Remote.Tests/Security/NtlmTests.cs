using System.Text;
using PathFleet.Remote.Security;
using PathFleet.Remote.Security.Ntlm;

namespace PathFleet.Remote.Tests.Security;

/// <summary>The expected values are the worked examples of RFC 1320 A.5 and MS-NLMP 4.2.4.</summary>
public sealed class NtlmTests
{
    private static readonly Account User = new("User", "Domain");
    private static readonly byte[] RandomSessionKey = [.. Enumerable.Repeat<byte>(0x55, 16)];

    internal static byte[] ExampleChallenge => Convert.FromHexString(
        "4e544c4d53535000020000000c000c003800000033828ae20123456789abcdef00000000000000002400240044000000060070170000000f"
        + "530065007200760065007200" + "02000c0044006f006d00610069006e00" + "01000c00530065007200760065007200" + "00000000");

    [Theory]
    [InlineData("", "31d6cfe0d16ae931b73c59d7e0c089c0")]
    [InlineData("abc", "a448017aaf21d8525fc10ae87aa6729d")]
    [InlineData("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", "043f8582f241db351ce627e153e7f0e4")]
    public void Md4_matches_its_examples(string text, string hash) => Assert.Equal(hash, Convert.ToHexStringLower(Md4.Hash(Encoding.ASCII.GetBytes(text))));

    [Fact]
    public void The_response_and_keys_match_the_example()
    {
        var challenge = NtlmChallenge.Read(ExampleChallenge);
        var key = NtlmV2.ResponseKey(User, "Password");

        var (response, baseKey) = NtlmV2.Respond(key, challenge.Nonce, Convert.FromHexString("aaaaaaaaaaaaaaaa"), 0, [.. challenge.Attributes, 0, 0, 0, 0]);

        Assert.Equal("0c868a403bfd7a93a3001ef22ef02e3f", Convert.ToHexStringLower(key));
        Assert.Equal("68cd0ab851e51c96aabc927bebef6a1c", Convert.ToHexStringLower(response[..16]));
        Assert.Equal("8de40ccadbc14a82f15cb0ad0de95ca3", Convert.ToHexStringLower(baseKey));
        Assert.Equal("c5dad2544fc9799094ce1ce90bc9d03e", Convert.ToHexStringLower(new Rc4(baseKey).Transform(RandomSessionKey)));
    }

    [Fact]
    public void Sealing_matches_the_example_and_a_replay_is_refused()
    {
        var plain = Encoding.Unicode.GetBytes("Plaintext");
        var receiver = NtlmSealer.ClientToServer(RandomSessionKey);

        var message = NtlmSealer.ClientToServer(RandomSessionKey).Seal(plain);

        Assert.Equal("54e50165bf1936dc996020c1811b0f06fb5f", Convert.ToHexStringLower(message.Data));
        Assert.Equal("010000007fb38ec5c55d497600000000", Convert.ToHexStringLower(message.Signature));
        Assert.Equal(plain, receiver.Unseal(message));
        Assert.Throws<HostException>(() => receiver.Unseal(message));
    }

    [Fact]
    public void The_logon_is_bound_to_its_messages_and_its_service_and_sends_no_LM_response()
    {
        using var context = NewContext();
        var offer = context.Step([]);
        var negotiate = offer[offer.AsSpan().IndexOf("NTLMSSP"u8)..];

        var authenticate = Spnego.Read(context.Step(Spnego.Continue(ExampleChallenge, mic: null))).Token;

        Assert.Equal(NtlmV2.Hmac(context.SessionKey, [.. negotiate, .. ExampleChallenge, .. authenticate[..72], .. new byte[16], .. authenticate[88..]]), authenticate[72..88]);
        Assert.Equal(new byte[24], authenticate[88..112]);
        Assert.Contains("0600040002000000", Convert.ToHexString(authenticate));
        Assert.Contains("cifs/server", Encoding.Unicode.GetString(authenticate));
    }

    [Theory]
    [InlineData(22, 0x08)]
    [InlineData(23, 0x20)]
    [InlineData(20, 0x10)]
    public void A_challenge_without_session_security_128_bit_keys_or_signing_gets_no_response(int flagsByte, byte flag)
    {
        using var context = NewContext();
        context.Step([]);
        var weak = ExampleChallenge;
        weak[flagsByte] ^= flag;

        Assert.Equal(HostErrorKind.Insecure, Assert.Throws<HostException>(() => context.Step(Spnego.Continue(weak, mic: null))).Kind);
    }

    [Theory]
    [InlineData("admin1", null, "admin1", "", null)]
    [InlineData(@".\admin1", "CORP", "admin1", "", null)]
    [InlineData(@"CORP\admin1", null, "admin1", "CORP", null)]
    [InlineData("admin1", "corp.example", "admin1", "corp.example", "CORP.EXAMPLE")]
    [InlineData("admin1@corp.example", "CORP", "admin1@corp.example", "", "CORP.EXAMPLE")]
    public void An_account_is_read_in_each_of_its_spellings(string username, string? domain, string user, string ntlmDomain, string? realm)
    {
        var account = Account.Of(new HostCredential { Username = username, Domain = domain });

        Assert.Equal((user, ntlmDomain, realm), (account.User, account.Domain, account.Realm));
    }

    private static NtlmContext NewContext() => new(User, "Password", new ServiceName("cifs", "server"), channelBinding: null, TimeProvider.System);
}
