using System.Net;
using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;
using static PathFleet.Tests.Access.SingleSignOnSite;

namespace PathFleet.Tests.Access;

[Trait("Runs", "once")]
public sealed partial class OidcProviderTests
{
    [Fact]
    public async Task Too_many_groups_for_the_token_names_the_remedy_and_revokes_nothing()
    {
        await using var site = await StartAsync();
        using var browser = new FormClient(site.Service.Address);
        Assert.Equal("user1 operator", (await site.SignInAsync(Member("s1", "user1"), browser)).User);
        var script = await site.Service.ClientAsync(Role.Operator, "user1");
        var elsewhere = new { src1 = new { endpoint = $"{site.Provider.Authority}/groups" } };
        object[] overages =
        [
            new { sub = "s1", preferred_username = "user1", _claim_names = new { groups = "src1" }, _claim_sources = elsewhere },
            new { sub = "s1", preferred_username = "user1", hasgroups = true },
        ];

        foreach (var overage in overages)
        {
            var refused = await site.SignInAsync(overage);

            Assert.Equal((HttpStatusCode.Forbidden, null), (refused.Page.Status, refused.User));
            Assert.Equal(HttpStatusCode.OK, (await script.SendAsync(HttpMethod.Get, "me")).Status);
            Assert.Equal("user1 operator", await browser.WhoAmIAsync());
            Assert.Contains("Groups assigned to the application", refused.Page.Text);
        }

        // With no groups and no word of any elsewhere, the user really has none.
        Assert.Null((await site.SignInAsync(new { sub = "s1", preferred_username = "user1" })).User);
        Assert.Equal(HttpStatusCode.Unauthorized, (await script.SendAsync(HttpMethod.Get, "me")).Status);
    }

    [Fact]
    public async Task Any_name_that_Entra_allows_signs_in_and_can_be_managed()
    {
        await using var site = await StartAsync();
        var admin = await site.Service.ClientAsync();

        foreach (var name in new[] { "user1_partner.example#EXT#@corp.example", "_user2!^~'@corp.example" })
        {
            Assert.Equal($"{name.ToLowerInvariant()} operator", (await site.SignInAsync(Member(name, name))).User);
            var disabled = await admin.SendAsync(HttpMethod.Patch, $"users/{Uri.EscapeDataString(name)}", new { disabled = true });
            Assert.True((bool)disabled.Success()["disabled"]!);
        }

        Assert.Equal("user3 operator", (await site.SignInAsync(Member("s3", "user3", Operators.ToUpperInvariant()))).User);
        var unusable = await site.SignInAsync(Member("s4", "(service)"));
        Assert.Equal((HttpStatusCode.Forbidden, null), (unusable.Page.Status, unusable.User));
        Assert.Contains("OpenId:NameClaim", unusable.Page.Text);
    }

    [Fact]
    public async Task A_pushed_request_that_is_refused_or_unanswered_is_explained_beside_the_password_form()
    {
        await using var site = await StartAsync();
        using var browser = new FormClient(site.Service.Address);

        await site.Provider.RegisterAsync(site.Callback, secret: "a-newer-secret");
        await ExpectAsync("invalid_client");
        await site.Provider.RegisterAsync(new Uri(site.Callback, "/elsewhere"));
        await ExpectAsync(site.Callback.AbsoluteUri);
        await site.Provider.StopAsync();
        await ExpectAsync("did not answer");
        Assert.DoesNotContain(Lab.OpenId.OidcProvider.ClientSecret, site.Service.ReadLog());

        async Task ExpectAsync(string cause)
        {
            var page = await browser.GetAsync("/sign-in?handler=provider");
            Assert.Equal(HttpStatusCode.BadGateway, page.Status);
            Assert.Contains(cause, page.Text);
            Assert.Contains("name=\"password\"", page.Html);
        }
    }

    [Fact]
    public async Task Signing_in_goes_through_the_public_address_whichever_address_the_page_was_opened_at()
    {
        await using var front = new PlainProxy(Loopback.NewAddress());
        await using var site = await StartAsync(front.Url.AbsoluteUri);
        front.Target = site.Service.Address;
        await site.Provider.RegisterAsync(new Uri(front.Url, "/signin-oidc"));
        await site.Provider.VouchForAsync(Member("s1", "user1"));
        using var browser = new FormClient(site.Service.Address);

        var button = ProviderLink().Match((await browser.GetAsync("/hosts")).Text).Groups[1].Value;
        var landed = await browser.GetAsync(button);

        Assert.Equal((HttpStatusCode.OK, new Uri(front.Url, "/hosts")), (landed.Status, landed.Address));
        Assert.Contains("user1", landed.Text);
    }

    [GeneratedRegex("href=\"([^\"]*handler=Provider[^\"]*)\"")]
    private static partial Regex ProviderLink();
}
