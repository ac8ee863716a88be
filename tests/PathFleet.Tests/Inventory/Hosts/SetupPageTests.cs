using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Tests.Notifications.Webhooks;

namespace PathFleet.Tests.Inventory.Hosts;

/// <summary>The pages through which credentials and hosts get in, and webhooks are set up.</summary>
[Trait("Runs", "once")]
public sealed partial class SetupPageTests : IAsyncLifetime
{
    private TestService _service = null!;
    private FormClient _browser = null!;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync();
        _browser = new FormClient(_service.Address);
        await _browser.GetAsync((await _service.SignInLinkAsync()).PathAndQuery);
    }

    public async ValueTask DisposeAsync()
    {
        _browser.Dispose();
        await _service.DisposeAsync();
    }

    [Fact]
    public async Task A_pasted_or_uploaded_list_is_previewed_without_its_passwords_and_stored_only_when_confirmed()
    {
        const string List = "[web]\napp1 ansible_password=Tr0ub4dor\n<b>\n";
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, CookieContainer = _browser.Cookies }) { BaseAddress = _service.Address };
        using var form = new MultipartFormDataContent
        {
            { new StringContent(await _browser.AntiforgeryTokenAsync("/import")), "__RequestVerificationToken" },
            { new ByteArrayContent(Encoding.Unicode.GetBytes(List)), "file", "hosts.ini" },
            { new StringContent(""), "text" },
            { new StringContent("EU"), "tags" },
        };

        var pasted = await _browser.SubmitAsync("/import", ("text", List), ("tags", "EU"));
        using var uploaded = await http.PostAsync("/import", form, TestContext.Current.CancellationToken);

        var hosts = CarriedHosts().Match(pasted.Html).Groups[1].Value;
        Assert.Equal(hosts, CarriedHosts().Match(await uploaded.Content.ReadAsStringAsync(TestContext.Current.CancellationToken)).Groups[1].Value);
        Assert.DoesNotContain("Tr0ub4dor", pasted.Text, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("is not a DNS name", pasted.Text, StringComparison.Ordinal);
        Assert.Empty(await TagsAsync());
        await _browser.SubmitAsync("/import?handler=confirm", ("hosts", WebUtility.HtmlDecode(hosts)));
        Assert.Equal(["app1 eu", "app1 web"], await TagsAsync());
        Assert.Equal(HttpStatusCode.BadRequest, (await _browser.SubmitAsync("/import", ("text", " "))).Status);

        Task<List<string>> TagsAsync() => _service.UseAsync((FleetDbContext db) => db.HostTags.OrderBy(tag => tag.Tag).Select(tag => tag.Host!.Name + " " + tag.Tag).ToListAsync());
    }

    [Fact]
    public async Task A_refused_credential_form_keeps_all_but_the_password_and_an_edit_keeps_the_stored_one()
    {
        (string, string)[] account = [("name", "main"), ("username", "svc"), ("password", "Tr0ub4dor"), ("keytab", "")];

        var refused = await _browser.SubmitAsync("/credentials", [.. account, ("scope", "corp.*")]);
        await _browser.SubmitAsync("/credentials", [.. account, ("scope", "*.lab.test\r\n10.0.0.0/8")]);
        var before = await _service.UseAsync((FleetDbContext db) => db.Credentials.SingleAsync());
        await _browser.SubmitAsync("/credentials?edit=main", ("username", "other"), ("password", ""), ("scope", "*.lab.test"));
        var after = await _service.UseAsync((FleetDbContext db) => db.Credentials.SingleAsync());

        Assert.Contains("value=\"svc\"", refused.Html, StringComparison.Ordinal);
        Assert.DoesNotContain("Tr0ub4dor", refused.Html, StringComparison.Ordinal);
        Assert.Equal((2, 1, "other", before.Secret), (before.Scope.Count, after.Scope.Count, after.Username, after.Secret));
    }

    [Fact]
    public async Task A_directory_source_and_a_webhook_are_added_tried_and_deleted()
    {
        await using var receiver = new Receiver();
        (string, string)[] source = [("server", "localhost"), ("baseDn", "DC=lab,DC=test"), ("protection", "Ldaps"), ("cron", "")];

        var created = await _browser.SubmitAsync("/webhooks", ("name", "ops"), ("url", receiver.Url), ("events", "DriftAlarm"));
        var tested = await _browser.SubmitAsync("/webhooks/ops?handler=test");
        await _browser.SubmitAsync("/directory", [("name", "ad"), .. source]);
        var edited = await _browser.SubmitAsync("/directory/ad?handler=save", [("filter", "(name=web*)"), .. source]);
        var synced = await _browser.SubmitAsync("/directory/ad?handler=sync");

        Assert.True((await receiver.WaitForAsync(1)).IsSignedWith(Secret().Match(created.Text).Value));
        Assert.DoesNotMatch(Secret(), tested.Text);
        Assert.Contains("(name=web*)", edited.Text, StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.BadGateway, synced.Status);
        foreach (var page in new[] { "/webhooks/ops", "/directory/ad" })
        {
            await _browser.SubmitAsync($"{page}?handler=delete");
            Assert.Equal(HttpStatusCode.NotFound, (await _browser.GetAsync(page)).Status);
        }
    }

    [GeneratedRegex("name=\"hosts\" value=\"([^\"]+)\"")]
    private static partial Regex CarriedHosts();

    [GeneratedRegex("whsec_[A-Za-z0-9+/=]+")]
    private static partial Regex Secret();
}
