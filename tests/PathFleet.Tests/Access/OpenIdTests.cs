using System.Net;
using PathFleet.Harness;
using PathFleet.Lab.OpenId;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Access;

public sealed class OpenIdTests : IAsyncLifetime
{
    private IdentityProvider _provider = null!;
    private TestService _service = null!;

    public async ValueTask InitializeAsync()
    {
        _provider = await IdentityProvider.StartAsync();
        _service = await TestService.StartAsync(
            null,
            ("PathFleet:OpenId:Authority", _provider.Authority),
            ("PathFleet:OpenId:ClientId", IdentityProvider.ClientId),
            ("PathFleet:OpenId:ClientSecret", IdentityProvider.ClientSecret),
            ("PathFleet:OpenId:ViewerGroups:0", "staff"),
            ("PathFleet:OpenId:AdminGroups:0", "path-admins"));
    }

    public async ValueTask DisposeAsync()
    {
        await _service.DisposeAsync();
        await _provider.DisposeAsync();
    }

    [Fact]
    public async Task The_role_follows_the_groups_at_each_sign_in_and_no_group_ends_all_access()
    {
        Assert.Equal("user1@corp.example admin", await SignInAsync(new("s1", "User1@corp.example", "staff", "path-admins")));
        var script = await _service.ClientAsync(Role.Admin, "user1@corp.example");

        Assert.Equal("user1@corp.example viewer", await SignInAsync(new("s1", "renamed@corp.example", "staff")));
        Assert.Equal("viewer", (string?)(await script.GetAsync("me"))["role"]);

        Assert.Null(await SignInAsync(new("s1", "user1@corp.example", "other")));
        Assert.Equal(HttpStatusCode.Unauthorized, (await script.SendAsync(HttpMethod.Get, "me")).Status);
    }

    [Fact]
    public async Task A_forged_misaddressed_or_declined_answer_signs_nobody_in()
    {
        var user = new VouchedUser("s1", "user1", "path-admins");

        Assert.Null(await SignInAsync(user with { SignedWithAnotherKey = true }));
        Assert.Null(await SignInAsync(user with { Audience = "another-application" }));
        Assert.Null(await SignInAsync(null));
        Assert.Equal("user1 admin", await SignInAsync(user));
    }

    [Fact]
    public async Task The_provider_cannot_take_over_a_local_user_or_bring_back_a_disabled_one()
    {
        var admin = await _service.ClientAsync();
        Assert.Null(await SignInAsync(new("s1", "admin1", "staff")));

        Assert.NotNull(await SignInAsync(new("s2", "user2", "staff")));
        (await admin.SendAsync(HttpMethod.Patch, "users/user2", new { disabled = true })).Success();
        Assert.Null(await SignInAsync(new("s2", "user2", "staff")));
    }

    private async Task<string?> SignInAsync(VouchedUser? user)
    {
        _provider.Next = user;
        using var browser = new FormClient(_service.Address);
        var landed = await browser.GetAsync("/sign-in?handler=provider");
        Assert.NotEqual(HttpStatusCode.InternalServerError, landed.Status);
        return await browser.WhoAmIAsync();
    }
}
