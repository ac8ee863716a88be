using PathFleet.Harness;
using PathFleet.Lab.OpenId;

namespace PathFleet.Tests.Access;

/// <summary>The service, registered at oidc-provider, with its groups named by GUID as Entra ID names them.</summary>
internal sealed class SingleSignOnSite(OidcProvider provider, TestService service) : IAsyncDisposable
{
    public const string Operators = "5f1c9a52-7d0e-4b1a-9c63-2e8d4b7a10f4";

    public OidcProvider Provider => provider;

    public TestService Service => service;

    public Uri Callback => new(service.Address, "/signin-oidc");

    public static async Task<SingleSignOnSite> StartAsync(string? publicUrl = null)
    {
        var provider = await OidcProvider.StartAsync(TestContext.Current.CancellationToken);
        var service = await TestService.StartAsync(
            null,
            ("PathFleet:Web:PublicUrl", publicUrl),
            ("PathFleet:OpenId:Authority", provider.Authority),
            ("PathFleet:OpenId:ClientId", OidcProvider.ClientId),
            ("PathFleet:OpenId:ClientSecret", OidcProvider.ClientSecret),
            ("PathFleet:OpenId:OperatorGroups:0", Operators));
        var site = new SingleSignOnSite(provider, service);
        await provider.RegisterAsync(site.Callback);
        return site;
    }

    public static object Member(string subject, string name, string group = Operators) =>
        new { sub = subject, preferred_username = name, groups = new[] { group } };

    public async Task<SignInOutcome> SignInAsync(object claims)
    {
        using var browser = new FormClient(service.Address);
        return await SignInAsync(claims, browser);
    }

    public async Task<SignInOutcome> SignInAsync(object claims, FormClient browser)
    {
        await provider.VouchForAsync(claims);
        var page = await browser.GetAsync("/sign-in?handler=provider");
        return new SignInOutcome(page, await browser.WhoAmIAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await provider.DisposeAsync();
    }
}

/// <param name="User">The name and role that the browser then has; null when it was turned away.</param>
internal sealed record SignInOutcome(PageReply Page, string? User);
