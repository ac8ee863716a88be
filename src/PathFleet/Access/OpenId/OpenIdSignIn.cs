using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PathFleet.Access.SignIn;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Web;

namespace PathFleet.Access.OpenId;

/// <summary>Sign-in through an OpenID Connect provider: the code flow with PKCE.</summary>
internal static class OpenIdSignIn
{
    private const string SchemeName = OpenIdConnectDefaults.AuthenticationScheme;
    private const string CallbackPath = "/signin-oidc";

    public static void AddOpenIdSignIn(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddSettings<OpenIdSettings>(OpenIdSettings.Section);
        services.AddScoped<Relinks>();
        if (configuration.Read<OpenIdSettings>(OpenIdSettings.Section) is { IsSetUp: true } settings)
        {
            services.AddScoped<OpenIdUsers>();
            services.AddAuthentication().AddOpenIdConnect(SchemeName, options => Configure(options, settings));
        }
    }

    public static async Task ChallengeAsync(HttpContext context, AuthenticationProperties properties)
    {
        if (context.RequestServices.GetRequiredService<OpenIdSettings>() is not { IsSetUp: true } settings)
        {
            throw Refusal.NotFound("No identity provider is set up.");
        }

        try
        {
            await context.ChallengeAsync(SchemeName, properties);
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested)
        {
            // Discovery and the pushed request fail with half a dozen kinds of exception, from three libraries.
            LogFailure(context, failure);
            throw new RefusalException(StatusCodes.Status502BadGateway, Explain(failure, context, settings));
        }
    }

    private static string Explain(Exception failure, HttpContext context, OpenIdSettings settings)
    {
        if (failure is not OpenIdConnectProtocolException)
        {
            return $"The identity provider at {settings.Authority} did not answer as one should. Try again, or sign in with a password.";
        }

        return $"The identity provider refused PathFleet's request ({failure.Data["error"]}). An admin should check the client's id and "
            + $"secret, and that {RedirectAddress(context)} is registered as its redirect address. The service's log has the details.";
    }

    private static string RedirectAddress(HttpContext context) =>
        context.RequestServices.GetRequiredService<WebSettings>().LinkTo(CallbackPath)
        ?? UriHelper.BuildAbsolute(context.Request.Scheme, context.Request.Host, context.Request.PathBase, CallbackPath);

    private static void LogFailure(HttpContext context, Exception? failure) => context.RequestServices.GetRequiredService<ILogger<OpenIdUsers>>()
        .LogWarning("A sign-in through the identity provider failed: {Cause} {InnerCause}", failure?.Message, failure?.InnerException?.Message);

    private static void Configure(OpenIdConnectOptions options, OpenIdSettings settings)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (settings.Authority, settings.ClientId, settings.ClientSecret);
        options.RequireHttpsMetadata = !new Uri(settings.Authority!).IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(20);
        options.CallbackPath = CallbackPath;
        options.SignInScheme = Sessions.SchemeName;
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.MapInboundClaims = false;

        // The answer comes back as a GET, so these cookies need not be sent across sites, and work on plain loopback too.
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        foreach (var scope in settings.Scopes)
        {
            options.Scope.Add(scope);
        }

        options.Events.OnRedirectToIdentityProvider = context =>
        {
            context.ProtocolMessage.RedirectUri = RedirectAddress(context.HttpContext);
            return Task.CompletedTask;
        };
        options.Events.OnTicketReceived = async context =>
        {
            var services = context.HttpContext.RequestServices;
            var user = await services.GetRequiredService<OpenIdUsers>().AdmitAsync(context.Principal!, context.HttpContext.RequestAborted);
            context.Principal = await services.GetRequiredService<Sessions>().BeginAsync(context.HttpContext, user, "through the identity provider");
        };
        options.Events.OnRemoteFailure = context =>
        {
            LogFailure(context.HttpContext, context.Failure);
            throw Refusal.Forbidden("The identity provider's answer was not accepted. Try again; the service's log has the cause.");
        };
    }
}
