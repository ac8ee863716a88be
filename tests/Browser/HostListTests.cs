using Microsoft.Playwright;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class HostListTests(Chromium chromium, SimulatedInstall install)
{
    [Fact]
    public async Task Filters_order_and_page_are_in_the_address_and_survive_a_visit_to_a_host()
    {
        await install.AddAsync("paged", 5, (host, index) => host.AppendPath($@"C:\{new string('x', index + 1)}"));
        await using var viewer = await chromium.SignInAsync(install.Service, Role.Viewer);
        await viewer.GoAsync("/hosts");
        await viewer.Field("Search by name").FillAsync("paged");
        await viewer.SubmitAsync("Filter");
        await viewer.FollowAsync("Length");
        Assert.EndsWith("/hosts?q=paged&sort=-length", viewer.Page.Url, StringComparison.Ordinal);

        await viewer.GoAsync(viewer.Page.Url + "&limit=2");
        await viewer.FollowAsync("Next");
        await viewer.FollowAsync("paged-03");
        await viewer.FollowAsync("History");
        await Expect(viewer.Button("Scan now")).ToHaveCountAsync(0);
        await viewer.FollowAsync("Hosts");
        await Expect(viewer.Main.Locator("a.host")).ToHaveTextAsync(["paged-03", "paged-02"]);
    }

    [Fact]
    public async Task An_action_takes_the_ticked_hosts_or_all_that_match_and_no_others()
    {
        await install.AddAsync("bulk", 5, (host, index) => host.AppendPath(index < 4 ? [@"C:\Gone"] : []));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/hosts?tag=bulk&rule=missing-folder&limit=2");
        await Expect(user.Button("Remove")).ToBeDisabledAsync();
        await user.Field("Select all 4").CheckAsync();
        await user.Field("Tags to add").FillAsync("untidy");
        await user.SubmitAsync("Tag");
        Assert.Equal(["bulk-01", "bulk-02", "bulk-03", "bulk-04"], await NamesAsync("untidy"));

        await user.Field("Select all 4").CheckAsync();
        await user.Field("Select bulk-01").UncheckAsync();
        await user.ConfirmAsync("Remove");
        Assert.Equal(["bulk-01", "bulk-03", "bulk-04", "bulk-05"], await NamesAsync("bulk"));

        await user.Field("Select bulk-01").CheckAsync();
        await user.Field("Tags to add").FillAsync("bulk");
        await user.SubmitAsync("Draft a change");
        await Expect(user.Field("Names")).ToHaveValueAsync("bulk-01");
        await Expect(user.Field("Tags")).ToHaveValueAsync("");

        await user.GoAsync("/hosts?tag=bulk&rule=missing-folder&limit=2");
        await user.Field("Select all 3").CheckAsync();
        await user.SubmitAsync("Draft a change");
        await user.Field("Title").FillAsync("Those that match");
        await user.SubmitAsync("Start the dry run");
        await user.SeesAsync("The plan would edit 3 hosts");
        await Expect(user.Main.GetByRole(AriaRole.Link, new() { Name = "Hosts 3" })).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Nothing_is_removed_when_the_list_has_grown_since_it_was_shown()
    {
        await install.AddAsync("grown", 2, (_, _) => { });
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/hosts?tag=grown&limit=1");
        await user.Field("Select all 2").CheckAsync();
        await install.AddAsync("grown", 3, (_, _) => { });
        await user.ConfirmAsync("Remove");
        await user.SeesAsync("now holds 3 hosts, not 2");
        Assert.Equal(3, (await NamesAsync("grown")).Length);

        await user.Field("Select all 3").CheckAsync();
        await user.SubmitAsync("Scan");
        await user.SeesAsync("3 of 3");
    }

    private async Task<string[]> NamesAsync(string tag) => [.. (await install.Admin.GetAsync($"hosts?tag={tag}"))["items"]!.AsArray().Select(host => (string)host!["name"]!)];
}
