namespace PathFleet.Diagnosis;

internal static class DiagnosisFeature
{
    public static void AddDiagnosis(this IServiceCollection services)
    {
    }

    public static void MapDiagnosis(this RouteGroupBuilder api)
    {
    }
}
