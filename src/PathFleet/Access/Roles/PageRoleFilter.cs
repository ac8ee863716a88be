using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Roles;

/// <summary>
/// Razor Pages authorizes whole pages only. This adds a role for each handler, and closes a handler that changes something
/// to all but admins unless it, or its page, names a role.
/// </summary>
internal sealed class PageRoleFilter : IAsyncPageFilter
{
    public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

    public async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var page = context.ActionDescriptor.EndpointMetadata;
        if (context.HandlerMethod is { } handler && !page.OfType<IAllowAnonymous>().Any())
        {
            var named = handler.MethodInfo.GetCustomAttribute<NeedsRoleAttribute>() ?? page.OfType<NeedsRoleAttribute>().FirstOrDefault();
            Actor.From(context.HttpContext.User)!.Require(named?.Role ?? (HttpMethods.IsGet(handler.HttpMethod) ? Role.Viewer : Role.Admin));
        }

        await next();
    }
}
