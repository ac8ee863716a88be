using System.Threading.RateLimiting;
using PathFleet.Access.Accounts;

namespace PathFleet.Access.SignIn;

/// <summary>Limits sign-in attempts by source address, which the limit on each user does not: one password tried on many names.</summary>
internal static class SignInLimit
{
    public const string PolicyName = "sign-in";

    public static void AddSignInLimit(this IServiceCollection services) => services.AddRateLimiter(options =>
    {
        options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        options.AddPolicy(PolicyName, context => HttpMethods.IsPost(context.Request.Method)
            ? RateLimitPartition.GetFixedWindowLimiter($"from {context.Connection.RemoteIpAddress}", _ => new FixedWindowRateLimiterOptions
            {
                PermitLimit = context.RequestServices.GetRequiredService<AccessSettings>().SignInsPerMinute,
                Window = TimeSpan.FromMinutes(1),
            })
            : RateLimitPartition.GetNoLimiter("reading"));
    });
}
