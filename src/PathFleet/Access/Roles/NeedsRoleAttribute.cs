using Microsoft.AspNetCore.Authorization;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Roles;

/// <summary>The least role for a route, a page, or one handler of a page.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class NeedsRoleAttribute(Role role) : Attribute, IAuthorizationRequirementData, IAuthorizationRequirement, IAuthorizationHandler
{
    public Role Role { get; } = role;

    public IEnumerable<IAuthorizationRequirement> GetRequirements() => [this];

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (Actor.From(context.User)?.Is(Role) == true)
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }
}

internal static class NeedsRoleExtensions
{
    public static TBuilder NeedsRole<TBuilder>(this TBuilder routes, Role role)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(new NeedsRoleAttribute(role));
}
