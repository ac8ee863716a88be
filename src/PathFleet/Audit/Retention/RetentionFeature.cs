using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;

namespace PathFleet.Audit.Retention;

internal static class RetentionFeature
{
    public static void AddRetention(this IServiceCollection services)
    {
        services.AddSettings<RetentionSettings>(RetentionSettings.Section);
        services.AddScoped<OldSnapshots>();
        services.AddScoped<UnusedContent>();
        services.AddWorker<RetentionWorker>(TimeSpan.FromHours(6));
    }
}
