using PathFleet.Changes.Control;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Changes.Review;
using PathFleet.Changes.Running;
using PathFleet.Changes.Summary;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;

namespace PathFleet.Changes;

internal static class ChangesFeature
{
    public static void AddChanges(this IServiceCollection services)
    {
        services.AddSettings<ApprovalSettings>(ApprovalSettings.Section);
        services.AddSettings<ChangeSettings>(ChangeSettings.Section);
        services.AddSingleton<ChangeRules>().AddScoped<ChangeTransitions>().AddScoped<ChangeNews>();
        services.AddScoped<ChangeDrafts>().AddScoped<DerivedDrafts>().AddScoped<RemedyDrafts>().AddScoped<PlanSeal>().AddScoped<MachineReview>();
        services.AddScoped<AlarmDrafts>();
        services.AddSingleton<RestoreSources>();
        services.AddSingleton<LargePlanMemory>();
        services.AddScoped<PlanSummaries>().AddScoped<PlanOrder>().AddScoped<WaveQueries>().AddScoped<WaveGates>();
        services.AddScoped<ChangeQueries>().AddScoped<PlanQueries>().AddScoped<ChangeExport>();
        services.AddScoped<SecondPersonRule>().AddScoped<FollowUps>();
        services.AddScoped<ChangeApprovals>().AddScoped<ChangeControls>().AddScoped<ChangeRollbacks>();
        services.AddScoped<WorkerTurn>().AddScoped<Lanes>().AddScoped<RolloutBrakes>().AddScoped<CatchUp>();
        services.AddScoped<OutcomeRecorder>().AddScoped<ChangeProgress>().AddScoped<HostClaims>();
        services.AddSingleton<HostVerifier>().AddSingleton<WriteAftermath>().AddSingleton<HostPlanner>().AddSingleton<HostWriter>();
        services.AddWorker<ChangeWorker>(ChangeWorker.Interval, ChangeTransitions.Worker);
    }

    public static void MapChanges(this RouteGroupBuilder api)
    {
        var changes = api.MapGroup("/changes").WithTags("Changes");
        changes.MapDrafting();
        changes.MapReview();
        changes.MapControl();
        SecondPersonRule.Map(api);
    }
}
