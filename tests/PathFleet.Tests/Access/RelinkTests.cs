using System.Net;
using PathFleet.Harness;
using PathFleet.Storage.Access;
using static PathFleet.Tests.Access.SingleSignOnSite;

namespace PathFleet.Tests.Access;

[Trait("Runs", "once")]
public sealed class RelinkTests
{
    [Fact]
    public async Task A_user_with_a_new_subject_gets_their_account_back_once_an_admin_relinks_it()
    {
        await using var site = await StartAsync();
        var admin = await site.Service.ClientAsync();
        using var earlier = new FormClient(site.Service.Address);
        await site.SignInAsync(Member("old", "user1"), earlier);
        var script = await site.Service.ClientAsync(Role.Operator, "user1");

        var refused = await site.SignInAsync(Member("new", "user1"));
        Assert.Null(refused.User);
        Assert.Contains("relink", refused.Page.Text);
        var identity = await WaitingIdentityAsync(admin, "user1");
        Assert.Equal($"{site.Provider.Authority} new", identity);
        Assert.Equal(HttpStatusCode.Forbidden, (await script.SendAsync(HttpMethod.Post, "users/user1/relink", new { identity })).Status);

        using var dashboard = new FormClient(site.Service.Address);
        await dashboard.GetAsync((await site.Service.SignInLinkAsync()).PathAndQuery);
        Assert.Contains(identity!, (await dashboard.GetAsync("/users")).Text);
        await dashboard.SubmitAsync("/users?handler=Relink&user=user1", ("identity", identity!));

        Assert.Equal("user1 operator", (await site.SignInAsync(Member("new", "user1"))).User);
        Assert.Null(await earlier.WhoAmIAsync());
        Assert.Null((await site.SignInAsync(Member("old", "user1"))).User);
        Assert.Equal("user1", (string?)(await script.GetAsync("me"))["name"]);
        var entry = (await admin.GetAsync("activity?action=user.relinked"))["items"]!.AsArray().Single()!;
        Assert.Equal(("admin1", "user1"), ((string?)entry["actor"], (string?)entry["subject"]));
        Assert.Equal($"from {site.Provider.Authority} old to {identity}", (string?)entry["detail"]);
    }

    [Fact]
    public async Task Only_the_identity_that_the_admin_saw_is_linked_and_never_to_a_local_user()
    {
        await using var site = await StartAsync();
        var admin = await site.Service.ClientAsync();
        await site.SignInAsync(Member("old", "user1"));

        await site.SignInAsync(Member("outsider", "user1", group: "no-role"));
        await site.SignInAsync(Member("namesake", "admin1"));
        Assert.Null(await WaitingIdentityAsync(admin, "user1"));
        Assert.Null(await WaitingIdentityAsync(admin, "admin1"));
        Assert.Equal(HttpStatusCode.Conflict, (await RelinkAsync("admin1", "namesake")).Status);

        await site.SignInAsync(Member("first", "user1"));
        await site.SignInAsync(Member("second", "user1"));
        Assert.Equal(HttpStatusCode.Conflict, (await RelinkAsync("user1", "first")).Status);

        // The old identity still works, so the other one is somebody else's.
        await site.SignInAsync(Member("old", "user1"));
        Assert.Equal(HttpStatusCode.Conflict, (await RelinkAsync("user1", "second")).Status);

        await site.SignInAsync(Member("renamed", "user1"));
        await site.SignInAsync(Member("renamed", "user2"));
        Assert.Contains("user2", (await RelinkAsync("user1", "renamed")).Detail);

        await site.SignInAsync(Member("new", "user1"));
        (await RelinkAsync("user1", "new")).Success();
        Assert.Equal("user1 operator", (await site.SignInAsync(Member("new", "user1"))).User);

        Task<ApiReply> RelinkAsync(string user, string subject) =>
            admin.SendAsync(HttpMethod.Post, $"users/{user}/relink", new { identity = $"{site.Provider.Authority} {subject}" });
    }

    private static async Task<string?> WaitingIdentityAsync(ApiClient admin, string name)
    {
        var user = (await admin.GetAsync("users"))["items"]!.AsArray().Single(user => (string?)user!["name"] == name)!;
        return (string?)user["newIdentity"]?["identity"];
    }
}
