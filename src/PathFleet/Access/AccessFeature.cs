using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Accounts;
using PathFleet.Access.OpenId;
using PathFleet.Access.Roles;
using PathFleet.Access.SignIn;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;
using PathFleet.Storage.Access;

namespace PathFleet.Access;

internal static class AccessFeature
{
    private const string TokenOrCookie = "TokenOrCookie";

    public static void AddAccess(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddSettings<AccessSettings>(AccessSettings.Section);
        services.AddSingleton<IPasswordHasher<User>, PasswordHasher<User>>();
        services.Configure<PasswordHasherOptions>(options => options.IterationCount = 220_000);
        services.AddScoped<Users>().AddScoped<Tokens>().AddScoped<Passwords>().AddScoped<AccessLinks>().AddScoped<Sessions>();

        services.AddScoped<IStartupStep, ReleasedTokenMakers>();
        services.AddAuthentication(TokenOrCookie)
            .AddPolicyScheme(TokenOrCookie, null, options => options.ForwardDefaultSelector = ChooseScheme)
            .AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.SchemeName, null)
            .AddCookie(Sessions.SchemeName);
        services.AddOptions<CookieAuthenticationOptions>(Sessions.SchemeName).Configure<AccessSettings>((cookie, settings) =>
        {
            cookie.Cookie.Name = "pathfleet";
            cookie.LoginPath = "/sign-in";
            cookie.ExpireTimeSpan = settings.SessionTime;
            cookie.SlidingExpiration = false;
            cookie.EventsType = typeof(Sessions);
        });
        services.AddOpenIdSignIn(configuration);
        services.AddSignInLimit();
        services.AddAntiforgery(options => options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services.Configure<CookieTempDataProviderOptions>(options => options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);

        // Whatever does not say AllowAnonymous is closed.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().AddRequirements(new NeedsRoleAttribute(Role.Viewer)).Build());
    }

    /// <summary>A cookie may read the API, for downloads from the dashboard, but never change anything there: that would need no antiforgery token.</summary>
    private static string ChooseScheme(HttpContext context) =>
        context.Request.Headers.Authorization.ToString().StartsWith(TokenAuthentication.SchemeName, StringComparison.OrdinalIgnoreCase)
        || (ProblemReplies.IsApi(context) && !HttpMethods.IsGet(context.Request.Method))
            ? TokenAuthentication.SchemeName
            : Sessions.SchemeName;
}
