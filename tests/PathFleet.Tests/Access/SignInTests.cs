using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Access.Accounts;
using PathFleet.Harness;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Access;

public sealed class SignInTests
{
    private const string Password = "a long enough password";

    [Fact]
    public async Task The_first_admin_link_works_once_and_only_while_there_is_no_user()
    {
        await using var service = await TestService.StartAsync();
        var link = (await service.UseAsync((AccessLinks links) => links.ForFirstAdminAsync(default)))!;
        var otherNodesLink = (await service.UseAsync((AccessLinks links) => links.ForFirstAdminAsync(default)))!;
        using var browser = new FormClient(service.Address);

        var weak = await browser.SubmitAsync(link, ("name", "Admin1"), ("password", "short"), ("again", "short"));
        Assert.Equal(HttpStatusCode.BadRequest, weak.Status);
        await browser.SubmitAsync(link, ("name", "Admin1"), ("password", Password), ("again", Password));

        Assert.Equal("admin1 admin", await browser.WhoAmIAsync());
        Assert.Equal(HttpStatusCode.NotFound, (await browser.GetAsync(link)).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await browser.GetAsync(otherNodesLink)).Status);
        Assert.Null(await service.UseAsync((AccessLinks links) => links.ForFirstAdminAsync(default)));
        Assert.DoesNotContain(link.Split('=')[1], service.ReadLog());
    }

    [Fact]
    public async Task Wrong_passwords_lock_the_user_even_against_the_right_one_until_the_time_has_passed()
    {
        var clock = new ShiftedClock();
        await using var service = await TestService.StartAsync(services => services.AddSingleton<TimeProvider>(clock), ("PathFleet:Access:MaxFailedSignIns", "2"));
        await AddUserAsync(service, "operator1");
        using var browser = new FormClient(service.Address);

        var token = await browser.AntiforgeryTokenAsync("/sign-in");
        await Task.WhenAll(Enumerable.Range(0, 6).Select(guess =>
            browser.PostAsync("/sign-in", ("__RequestVerificationToken", token), ("name", "operator1"), ("password", $"guess {guess}"))));
        await browser.SignInAsync("operator1", Password);

        Assert.Null(await browser.WhoAmIAsync());
        var activity = await (await service.ClientAsync()).GetAsync("activity?subject=operator1&actor=(service)");
        Assert.Equal(["user.locked", "user.sign-in-failed"], activity["items"]!.AsArray().Select(entry => (string)entry!["action"]!).Order());

        clock.Shift = TimeSpan.FromMinutes(16);
        await browser.SignInAsync("OPERATOR1", Password);
        Assert.Equal("operator1 operator", await browser.WhoAmIAsync());
    }

    [Fact]
    public async Task One_address_cannot_try_many_names()
    {
        await using var service = await TestService.StartAsync(null, ("PathFleet:Access:SignInsPerMinute", "2"));
        using var browser = new FormClient(service.Address);

        Assert.Equal(HttpStatusCode.BadRequest, (await browser.SignInAsync("one", Password)).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await browser.SignInAsync("two", Password)).Status);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await browser.SignInAsync("three", Password)).Status);
    }

    [Fact]
    public async Task A_form_without_its_antiforgery_token_is_refused_and_a_cookie_cannot_write_to_the_api()
    {
        await using var service = await TestService.StartAsync();
        using var browser = new FormClient(service.Address);
        await browser.GetAsync((await service.SignInLinkAsync()).PathAndQuery);

        Assert.Equal(HttpStatusCode.BadRequest, (await browser.PostAsync("/sign-out")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.PostAsync("/api/v1/users/admin1/password-link")).Status);
        Assert.Equal("admin1 admin", await browser.WhoAmIAsync());
    }

    [Fact]
    public async Task Signing_in_never_leads_to_another_site()
    {
        await using var service = await TestService.StartAsync();
        await AddUserAsync(service, "operator1");
        using var browser = new FormClient(service.Address);

        var landed = await browser.SubmitAsync("/sign-in?returnUrl=//127.0.0.1:1/", ("name", "operator1"), ("password", Password));

        Assert.Equal(service.Address, landed.Address);
    }

    [Fact]
    public async Task A_cookie_copied_before_signing_out_is_worthless_afterwards()
    {
        await using var service = await TestService.StartAsync();
        using FormClient browser = new(service.Address), copy = new(service.Address);
        await browser.GetAsync((await service.SignInLinkAsync()).PathAndQuery);
        copy.Cookies.Add(service.Address, new Cookie("pathfleet", browser.Cookies.GetAllCookies()["pathfleet"]!.Value));
        Assert.NotNull(await copy.WhoAmIAsync());

        await browser.SubmitAsync("/sign-out");

        Assert.Null(await copy.WhoAmIAsync());
    }

    [Fact]
    public async Task Disabling_a_user_ends_their_cookies_and_tokens_for_good()
    {
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        var script = await service.ClientAsync(Role.Operator);
        using var browser = new FormClient(service.Address);
        await browser.GetAsync((await service.SignInLinkAsync(Role.Operator)).PathAndQuery);

        (await admin.SendAsync(HttpMethod.Patch, "users/operator1", new { role = "viewer" })).Success();
        Assert.Equal("operator1 viewer", await browser.WhoAmIAsync());
        Assert.Equal("viewer", (string?)(await script.GetAsync("me"))["role"]);

        foreach (var disabled in new[] { true, false })
        {
            (await admin.SendAsync(HttpMethod.Patch, "users/operator1", new { disabled })).Success();
            Assert.Null(await browser.WhoAmIAsync());
            Assert.Equal(HttpStatusCode.Unauthorized, (await script.SendAsync(HttpMethod.Get, "me")).Status);
        }
    }

    private static async Task AddUserAsync(TestService service, string name)
    {
        var admin = await service.ClientAsync();
        await admin.PostAsync("users", new { name, role = "operator" });
        using var browser = new FormClient(service.Address);
        await browser.SubmitAsync((string)(await admin.PostAsync($"users/{name}/password-link"))["path"]!, ("password", Password), ("again", Password));
    }
}
