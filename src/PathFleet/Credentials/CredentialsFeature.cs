namespace PathFleet.Credentials;

internal static class CredentialsFeature
{
    public static void AddCredentials(this IServiceCollection services)
    {
    }

    public static void MapCredentials(this RouteGroupBuilder api)
    {
    }
}
