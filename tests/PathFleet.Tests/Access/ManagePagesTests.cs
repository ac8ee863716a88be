using System.Net;
using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Access;

public sealed partial class ManagePagesTests
{
    private const string Password = "a long first password";

    [Fact]
    public async Task An_invited_user_sets_a_password_changes_it_and_makes_a_token_no_higher_than_their_role()
    {
        await using var service = await TestService.StartAsync();
        using var admin = new FormClient(service.Address);
        using var invited = new FormClient(service.Address);
        await admin.GetAsync((await service.SignInLinkAsync()).PathAndQuery);

        var link = Secret(await admin.SubmitAsync("/users?handler=Add", ("name", "Night.Shift"), ("role", "Operator")));
        await invited.SubmitAsync(link, ("password", Password), ("again", Password));
        Assert.Equal("night.shift operator", await invited.WhoAmIAsync());

        Assert.Contains("current password is wrong", (await ChangePasswordAsync(invited, "a guess")).Text);
        Assert.Contains("password is changed", (await ChangePasswordAsync(invited, Password)).Text);

        Assert.Equal(HttpStatusCode.Forbidden, (await invited.SubmitAsync("/tokens?handler=Create", ("name", "x"), ("role", "Admin"))).Status);
        var token = Secret(await invited.SubmitAsync("/tokens?handler=Create", ("name", "import"), ("role", "Viewer"), ("days", "1")));
        Assert.Equal("viewer", (string?)(await new ApiClient(service.Address, token).GetAsync("me"))["role"]);

        var activity = (await admin.GetAsync("/activity?actor=night.shift&action=token")).Text;
        Assert.Contains("import, as viewer", activity);
        Assert.DoesNotContain(token, activity);
        Assert.Equal(0, (int)(await new ApiClient(service.Address, token).GetAsync("activity?actor=%00&action=%00&subject=%00"))["total"]!);

        await admin.SubmitAsync("/users?handler=Disable&user=night.shift&disabled=true");
        Assert.Null(await invited.WhoAmIAsync());
    }

    [Fact]
    public async Task A_field_that_does_not_parse_is_refused_and_not_taken_for_blank()
    {
        await using var service = await TestService.StartAsync();
        using var browser = new FormClient(service.Address);
        await browser.GetAsync((await service.SignInLinkAsync(Role.Viewer)).PathAndQuery);

        var reply = await browser.SubmitAsync("/tokens?handler=Create", ("name", "for ever"), ("role", "Viewer"), ("days", "3O"));

        Assert.Contains("'3O' is not a valid value for days", reply.Text);
        Assert.Contains("No tokens yet", reply.Text);
    }

    private static Task<PageReply> ChangePasswordAsync(FormClient browser, string current) =>
        browser.SubmitAsync("/account", ("current", current), ("password", "a long second password"), ("again", "a long second password"));

    private static string Secret(PageReply page) => ShownOnce().Match(page.Text).Groups[1].Value;

    [GeneratedRegex("class=\"secret\">([^<]+)")]
    private static partial Regex ShownOnce();
}
