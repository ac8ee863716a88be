namespace PathFleet.Policies;

internal static class PoliciesFeature
{
    public static void AddPolicies(this IServiceCollection services)
    {
        services.AddSingleton<PolicyStore>();
    }

    public static void MapPolicies(this RouteGroupBuilder api)
    {
    }
}
