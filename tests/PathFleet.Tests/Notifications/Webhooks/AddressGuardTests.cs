using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Notifications.Webhooks;

namespace PathFleet.Tests.Notifications.Webhooks;

/// <summary>Nothing here dials any address that it names, even if the guard fails: see <see cref="PretendNetwork"/>.</summary>
[Trait("Runs", "once")]
public sealed class AddressGuardTests
{
    [Theory]
    [InlineData("169.254.0.1", false)]
    [InlineData("169.254.255.255", false)]
    [InlineData("2851995649", false)]
    [InlineData("0xA9.0xFE.0.1", false)]
    [InlineData("0251.0376.1", false)]
    [InlineData("[fe80::1]", false)]
    [InlineData("[FEBF::1%251]", false)]
    [InlineData("[::ffff:169.254.0.1]", false)]
    [InlineData("[::a9fe:1]", false)]
    [InlineData("[64:ff9b::169.254.0.1]", false)]
    [InlineData("169.253.255.255", true)]
    [InlineData("169.255.0.0", true)]
    [InlineData("10.0.0.1", true)]
    [InlineData("127.0.0.1", true)]
    [InlineData("[::1]", true)]
    [InlineData("[2001:db8::a9fe:1]", true)]
    [InlineData("[::ffff:192.0.2.1]", true)]
    public async Task A_link_local_address_is_refused_in_every_spelling_unless_the_setting_allows_it(string host, bool isAllowed)
    {
        await using var receiver = new Receiver();
        var network = new PretendNetwork(receiver);
        var url = new Uri($"http://{host}/");

        Assert.Equal(isAllowed, new AddressGuard(network, new WebhookSettings()).MayAllow(url));
        Assert.True(new AddressGuard(network, new WebhookSettings { AllowLinkLocal = true }).MayAllow(url));
    }

    [Fact]
    public async Task A_name_is_judged_by_what_it_resolves_to_each_time_and_only_what_passed_is_dialled()
    {
        await using var receiver = new Receiver();
        var network = new PretendNetwork(receiver) { Names = { ["chat.lab.test"] = ["fe80::1", "192.0.2.1"] } };
        await using var service = await TestService.StartAsync(services => services.AddSingleton<IWebhookNetwork>(network));
        var api = await service.ClientAsync();

        var literal = await api.SendAsync(HttpMethod.Post, "webhooks", new { name = "ops", url = "http://169.254.0.1/" });
        Assert.Equal(HttpStatusCode.BadRequest, literal.Status);
        Assert.Contains("AllowLinkLocal", literal.Detail);

        await api.PostAsync("webhooks", new { name = "ops", url = "http://chat.lab.test/" });
        Assert.Equal("HTTP 204", await TestAsync(api));
        network.Names["chat.lab.test"] = ["169.254.0.1"];
        Assert.Equal(AddressGuard.Reason, await TestAsync(api));
        network.Names.Clear();
        Assert.Equal("The name does not resolve", await TestAsync(api));
        Assert.Equal(["192.0.2.1"], network.Dialled);
    }

    [Fact]
    public async Task A_proxy_is_not_asked_for_a_name_that_is_link_local_here()
    {
        await using var receiver = new Receiver();
        var network = new PretendNetwork(receiver) { Proxy = new WebProxy($"http://127.0.0.1:{receiver.Port}") };
        await using var service = await TestService.StartAsync(services => services.AddSingleton<IWebhookNetwork>(network));
        var api = await service.ClientAsync();
        await api.PostAsync("webhooks", new { name = "ops", url = "http://chat.lab.test/" });

        Assert.Equal("HTTP 204", await TestAsync(api));
        network.Names["chat.lab.test"] = ["192.0.2.1", "169.254.0.1"];
        Assert.Equal(AddressGuard.Reason, await TestAsync(api));
        Assert.Equal(["127.0.0.1"], network.Dialled);
    }

    private static async Task<string> TestAsync(ApiClient api)
    {
        await api.PostAsync("webhooks/ops/test");
        await Wait.UntilAsync(() => api.GetAsync("webhooks/ops"), webhook => (int)webhook["pending"]! == 0);
        return $"{(await api.GetAsync("webhooks/ops/deliveries"))["items"]![0]!["lastResult"]}";
    }
}
