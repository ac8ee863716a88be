using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Pages;

public sealed class FollowUpWordingTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    [Fact]
    public async Task A_change_and_its_follow_ups_say_what_is_still_not_done()
    {
        using var browser = new FormClient(rig.Service.Address);
        await browser.GetAsync((await rig.Service.SignInLinkAsync(Role.Operator)).PathAndQuery);
        var hosts = await rig.AddHostsAsync(3);
        hosts[1].Failure = HostErrorKind.AccessDenied;
        hosts[2].Failure = HostErrorKind.Unreachable;
        var original = await (await rig.PlanAsync(hosts, rollout: ChangeDesk.AllAtOnce)).ApplyAsync();

        var page = await ReadAsync(original);
        Assert.Contains("Applied to 1 host; 2 could not be done.", page);
        Assert.Equal(1, Regex.Count(page, "New logons"));
        Assert.DoesNotContain("did not answer", page);

        var unread = await rig.Desk.DraftAsync($"{original.Path}/follow-up");
        page = await ReadAsync(unread);
        Assert.Contains("The dry run could not read any of its 2 hosts.", page);
        Assert.DoesNotContain("nothing to write", page, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotMatch("""class="(banner [^"]*|)\bok\b""", page);

        hosts[1].Failure = null;
        await (await rig.Desk.DraftAsync($"{unread.Path}/follow-up")).ApplyAsync();
        Assert.Contains("Applied to 1 host; 1 more done by a follow-up; 1 could not be done.", await ReadAsync(original));

        hosts[2].Failure = null;
        var last = await (await rig.Desk.DraftAsync($"{original.Path}/follow-up")).ApplyAsync();
        page = await ReadAsync(original);
        Assert.Contains("Applied to 1 host; 2 more done by a follow-up.", page);
        Assert.DoesNotContain("Plan again", page);

        await last.PostAsync("rollback");
        await last.WaitForAsync("rolled-back");
        Assert.Contains("1 could not be done", await ReadAsync(original));

        async Task<string> ReadAsync(TestChange change) => (await browser.GetAsync($"/{change.Path}")).Text;
    }
}
