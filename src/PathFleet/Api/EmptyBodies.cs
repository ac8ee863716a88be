namespace PathFleet.Api;

/// <summary>PowerShell and <c>curl -d ''</c> label a POST with no body as a form, which routing would answer with 415 where a JSON body is optional.</summary>
internal sealed class EmptyBodies : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
    {
        if (context.Request.ContentLength == 0 && ProblemReplies.IsApi(context))
        {
            context.Request.ContentType = null;
        }

        return rest(context);
    }));
}
