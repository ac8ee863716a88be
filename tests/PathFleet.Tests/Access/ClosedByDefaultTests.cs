using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Access;

/// <summary>Walks every route and page that the service has, so a new one is covered without anyone remembering to.</summary>
[Trait("Runs", "once")]
public sealed partial class ClosedByDefaultTests
{
    private static readonly string[] Open = ["/error", "/healthz", "/openapi/{documentName}.json", "/readyz", "/sign-in", "/welcome"];

    // What a viewer may change: their own sign-in and tokens.
    private static readonly string[] ViewersOwn = ["/api/v1/tokens/{id:long}", "/account", "/sign-out", "/tokens"];

    [Fact]
    public async Task Only_the_listed_routes_answer_without_signing_in()
    {
        await using var service = await TestService.StartAsync();
        var stranger = new ApiClient(service.Address, null);
        var endpoints = Endpoints(service);

        Assert.Equal(Open, endpoints.Where(IsOpen).Select(Pattern).Distinct().Order(StringComparer.Ordinal));
        foreach (var endpoint in endpoints.Where(endpoint => !IsOpen(endpoint)))
        {
            foreach (var method in Methods(endpoint))
            {
                var expected = Pattern(endpoint).StartsWith("/api/", StringComparison.Ordinal) ? HttpStatusCode.Unauthorized : HttpStatusCode.Redirect;
                Assert.Equal((method, Pattern(endpoint), expected), (method, Pattern(endpoint), (await stranger.SendAsync(new HttpMethod(method), Sample(endpoint))).Status));
            }
        }
    }

    [Fact]
    public async Task A_viewer_can_change_nothing_through_any_route_or_form()
    {
        await using var service = await TestService.StartAsync();
        var script = await service.ClientAsync(Role.Viewer);
        using var browser = new FormClient(service.Address);
        await browser.GetAsync((await service.SignInLinkAsync(Role.Viewer)).PathAndQuery);
        var antiforgery = ("__RequestVerificationToken", await browser.AntiforgeryTokenAsync("/sign-out"));
        var answers = new List<(string Call, HttpStatusCode Status)>();

        foreach (var endpoint in Endpoints(service).Where(endpoint => !IsOpen(endpoint) && !ViewersOwn.Contains(Pattern(endpoint))))
        {
            var page = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>();
            foreach (var handler in page?.HandlerMethods.Where(handler => handler.HttpMethod != "Get") ?? [])
            {
                var address = $"{Sample(endpoint)}?handler={handler.Name}";
                answers.Add((address, (await browser.PostAsync(address, antiforgery)).Status));
            }

            foreach (var method in page is null ? Methods(endpoint).Where(method => method is not ("GET" or "HEAD")) : [])
            {
                answers.Add(($"{method} {Pattern(endpoint)}", (await script.SendAsync(new HttpMethod(method), Sample(endpoint), "{}")).Status));
            }
        }

        Assert.NotEmpty(answers);
        Assert.DoesNotContain(answers, answer => answer.Status != HttpStatusCode.Forbidden);
    }

    private static List<RouteEndpoint> Endpoints(TestService service) => [.. service.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()];

    private static bool IsOpen(RouteEndpoint endpoint) => endpoint.Metadata.GetMetadata<IAllowAnonymous>() is not null;

    private static string Pattern(RouteEndpoint endpoint) => "/" + endpoint.RoutePattern.RawText!.Trim('/');

    private static IReadOnlyList<string> Methods(RouteEndpoint endpoint) => endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET"];

    private static string Sample(RouteEndpoint endpoint) =>
        Parameter().Replace(Pattern(endpoint), parameter => parameter.Value.Contains(":guid") ? $"{Guid.Empty}" : "1");

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();
}
