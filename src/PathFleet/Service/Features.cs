using PathFleet.Access;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Audit;
using PathFleet.Audit.FleetViews;
using PathFleet.Audit.History;
using PathFleet.Audit.Permissions;
using PathFleet.Audit.Policies;
using PathFleet.Audit.Progress;
using PathFleet.Audit.Reports;
using PathFleet.Audit.Retention;
using PathFleet.Audit.Scans;
using PathFleet.Audit.Schedules;
using PathFleet.Changes;
using PathFleet.Changes.Backups;
using PathFleet.Changes.Routines;
using PathFleet.Demo;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Inventory.Directories;
using PathFleet.Inventory.Hosts;
using PathFleet.Inventory.Visiting;
using PathFleet.Notifications.Webhooks;
using PathFleet.Operations;
using PathFleet.Operations.Reference;
using PathFleet.Pages;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Logs;
using PathFleet.Platform.Nodes;
using PathFleet.Platform.Web;

namespace PathFleet.Service;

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
        services.AddVisiting();
        services.AddDirectories();
        services.AddDiagnosis();
        services.AddPolicies();
        services.AddSnapshots();
        services.AddPermissions();
        services.AddScans();
        services.AddSchedules();
        services.AddHistory();
        services.AddRetention();
        services.AddReports();
        services.AddProgress();
        services.AddFleet();
        services.AddBackups();
        services.AddChanges();
        services.AddRoutines();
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
        api.MapPermissions();
        api.MapSchedules();
        api.MapScans();
        api.MapHistory();
        api.MapReports();
        api.MapProgress();
        api.MapFleet();
        api.MapBackups();
        api.MapChanges();
        api.MapRoutines();
        api.MapWebhooks();
        app.MapApiReference();
        app.MapOperations(api);
        app.MapDashboard();
    }
}
