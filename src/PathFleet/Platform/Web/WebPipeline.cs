using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.FileProviders;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;

namespace PathFleet.Platform.Web;

/// <summary>The web server, and what every request passes through.</summary>
internal static class WebPipeline
{
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; connect-src 'self'; " +
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddWebServer(this WebApplicationBuilder builder)
    {
        builder.Services.AddSettings<WebSettings>(WebSettings.Section);
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.ConfigureHttpsDefaults(https => UseNamedCertificate(https, kestrel.ApplicationServices));
            kestrel.Configure(builder.Configuration.GetSection("Kestrel"));
        });

        // Styles and scripts are inside the assembly, so they are found wherever the program is installed.
        builder.Environment.WebRootFileProvider = new EmbeddedFileProvider(typeof(WebPipeline).Assembly, "PathFleet.wwwroot");
    }

    public static void UseWebPipeline(this WebApplication app)
    {
        app.UseTrustedProxies();
        app.Use(AddSecurityHeaders);
        app.UseWhen(ProblemReplies.IsApi, api => api.UseExceptionHandler().UseStatusCodePages().Use(UnlabelEmptyBody));
        app.UseErrorPage();
        app.UseStaticFiles();
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.Use(SlipGuard.RunAsync);
    }

    /// <summary>Call after the last route is mapped. Routing, authorization and the error page would each compile every route anew.</summary>
    public static void BuildRoutesOnce(this IEndpointRouteBuilder app)
    {
        var shared = new CompositeEndpointDataSource([.. app.DataSources]);
        app.DataSources.Clear();
        app.DataSources.Add(shared);
    }

    private static void UseNamedCertificate(HttpsConnectionAdapterOptions https, IServiceProvider services)
    {
        if (services.GetRequiredService<WebSettings>().CertificateThumbprint is not { Length: > 0 } thumbprint)
        {
            return;
        }

        var certificate = ServerCertificate.Find(thumbprint);
        https.ServerCertificate = certificate;
        services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ServerCertificate)).LogInformation(
            "HTTPS uses the certificate {Thumbprint}, which is valid until {Expiry:yyyy-MM-dd}", certificate.Thumbprint, certificate.NotAfter);
    }

    private static void UseTrustedProxies(this WebApplication app)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in app.Services.GetRequiredService<WebSettings>().ProxyNetworks())
        {
            options.KnownIPNetworks.Add(network);
        }

        // With no proxy listed the middleware would believe everyone.
        if (options.KnownIPNetworks.Count > 0)
        {
            app.UseForwardedHeaders(options);
        }
    }

    /// <summary>Pages fail into the /error page; the API never does.</summary>
    private static void UseErrorPage(this WebApplication app) => app.UseWhen(
        context => !ProblemReplies.IsApi(context),
        pages => pages
            .UseExceptionHandler(new ExceptionHandlerOptions
            {
                ExceptionHandlingPath = "/error",
                AllowStatusCode404Response = true,
                StatusCodeSelector = exception => ProblemReplies.Describe(exception)?.Status ?? StatusCodes.Status500InternalServerError,
                SuppressDiagnosticsCallback = failure => ProblemReplies.Describe(failure.Exception) is not null,
            })
            .UseStatusCodePagesWithReExecute("/error"));

    /// <summary>PowerShell and <c>curl -d ''</c> label a POST with no body as a form, which routing would answer with 415.</summary>
    private static Task UnlabelEmptyBody(HttpContext context, RequestDelegate next)
    {
        if (context.Request.ContentLength == 0)
        {
            context.Request.ContentType = null;
        }

        return next(context);
    }

    private static Task AddSecurityHeaders(HttpContext context, RequestDelegate next)
    {
        // Set as the reply starts, because error handling clears the headers.
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            headers.TryAdd("Content-Security-Policy", ContentSecurityPolicy);
            headers.TryAdd("Cache-Control", headers.ETag.Count > 0 ? "no-cache" : "no-store");
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            if (context.Request.IsHttps)
            {
                headers.StrictTransportSecurity = "max-age=31536000";
            }

            return Task.CompletedTask;
        });
        return next(context);
    }
}
