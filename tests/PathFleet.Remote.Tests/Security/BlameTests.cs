using PathFleet.Remote.Ldap;
using PathFleet.Remote.Native;

namespace PathFleet.Remote.Tests.Security;

public sealed class BlameTests
{
    [Theory]
    [InlineData("52e", true)]
    [InlineData("532", true)]
    [InlineData("533", true)]
    [InlineData("775", true)]
    [InlineData("52f", false)]
    [InlineData("530", false)]
    [InlineData("531", false)]
    [InlineData("569", false)]
    public void A_refusal_by_the_directory_or_by_Windows_blames_the_credential_unless_a_policy_caused_it(string reason, bool blames)
    {
        var diagnosis = $"80090308: LdapErr: DSID-0C0903A9, comment: AcceptSecurityContext error, data {reason}, v1db1";
        HostException[] refusals =
        [
            LdapErrors.OfBind(new LdapReply.Result(49, diagnosis, [], null)),
            Win32Errors.AtConnect(Convert.ToInt32(reason, 16), "web01"),
        ];

        Assert.All(refusals, refusal => Assert.Equal((HostErrorKind.LogonFailed, blames), (refusal.Kind, refusal.BlamesCredential)));
        Assert.All(refusals, refusal => Assert.Equal(!blames, refusal.Remedy.Contains("policy, not a wrong password")));
    }

    [Fact]
    public void A_directory_that_gives_no_reason_blames_the_credential() =>
        Assert.True(LdapErrors.OfBind(new LdapReply.Result(49, "", [], null)).BlamesCredential);
}
