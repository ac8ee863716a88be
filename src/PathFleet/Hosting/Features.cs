using PathFleet.Access;
using PathFleet.Activity;
using PathFleet.Api;
using PathFleet.Backups;
using PathFleet.Changes;
using PathFleet.Credentials;
using PathFleet.Demo;
using PathFleet.Diagnosis;
using PathFleet.Directories;
using PathFleet.Fleet;
using PathFleet.History;
using PathFleet.Hosts;
using PathFleet.Jobs;
using PathFleet.Keys;
using PathFleet.Nodes;
using PathFleet.Operations;
using PathFleet.Pages;
using PathFleet.Persistence;
using PathFleet.Policies;
using PathFleet.Reports;
using PathFleet.Scans;
using PathFleet.Snapshots;
using PathFleet.Webhooks;

namespace PathFleet.Hosting;

/// <summary>Everything the service is made of.</summary>
internal static class Features
{
    public static void AddFeatures(this WebApplicationBuilder builder, DataFolder data)
    {
        var services = builder.Services;
        var database = builder.Configuration.Read<DatabaseSettings>(DatabaseSettings.Section).Locate(data);
        services.AddSingleton(TimeProvider.System);
        services.AddSettings<WriteSettings>(WriteSettings.Section);
        services.AddLogs(builder.Configuration, data);
        services.AddDatabase(database);
        services.AddKeyRing(builder.Configuration, data, database);
        services.AddDemoGuard();
        services.AddNodes();
        services.AddJobs(database);
        builder.AddWebServer();
        services.AddApi();
        services.AddApiReference();
        services.AddAccess(builder.Configuration);
        services.AddActivity();
        services.AddCredentials();
        services.AddHosts();
        services.AddDirectories();
        services.AddDiagnosis();
        services.AddPolicies();
        services.AddSnapshots();
        services.AddScans();
        services.AddHistory();
        services.AddReports();
        services.AddFleet();
        services.AddBackups();
        services.AddChanges();
        services.AddWebhooks();
        services.AddDashboard();
        services.AddOperations();
    }

    public static void MapFeatures(this WebApplication app)
    {
        var api = app.MapApi();
        api.MapAccess();
        api.MapActivity();
        api.MapCredentials();
        api.MapHosts();
        api.MapDirectories();
        api.MapDiagnosis();
        api.MapPolicies();
        api.MapSnapshots();
        api.MapScans();
        api.MapHistory();
        api.MapReports();
        api.MapFleet();
        api.MapBackups();
        api.MapChanges();
        api.MapWebhooks();
        app.MapApiReference();
        app.MapOperations(api);
        app.MapDashboard();
    }
}
