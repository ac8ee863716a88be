using Microsoft.Extensions.Options;
using PathFleet.Platform.Files;

namespace PathFleet.Platform.Configuration;

internal static class Settings
{
    public const string Root = "PathFleet";

    private static readonly string ShippedFile = Path.Combine(AppContext.BaseDirectory, "appsettings.json");

    /// <summary>
    /// Adds, in rising order: the appsettings.json beside the program, the one in the data folder, the environment and
    /// the command line. The working directory plays no part.
    /// </summary>
    public static DataFolder AddSettingSources(this IConfigurationManager configuration, ServiceArguments arguments)
    {
        configuration.AddJsonFile(ShippedFile, optional: true);
        var data = FindDataFolder(arguments);
        if (File.Exists(data.Settings))
        {
            configuration.AddJsonFile(data.Settings);
        }

        configuration.AddEnvironmentVariables().AddInMemoryCollection(arguments.Settings);
        return data;
    }

    /// <summary>The data folder holds a settings file, so it has to be found without that file.</summary>
    public static DataFolder FindDataFolder(ServiceArguments arguments)
    {
        if (arguments.DataFolder is { } named)
        {
            return new DataFolder(named);
        }

        var early = new ConfigurationBuilder()
            .AddEnvironmentVariables("ASPNETCORE_")
            .AddJsonFile(ShippedFile, optional: true)
            .AddEnvironmentVariables()
            .AddInMemoryCollection(arguments.Settings)
            .Build();
        return new DataFolder(early[$"{Root}:DataFolder"] is { Length: > 0 } set ? set : DataFolder.Default);
    }

    /// <summary>The settings for a command that runs without the service, checked as the service checks them.</summary>
    public static T Read<T>(string section, ServiceArguments? arguments = null)
        where T : class, new()
    {
        using var configuration = new ConfigurationManager();
        configuration.AddSettingSources(arguments ?? new ServiceArguments());
        SettingsCheck.Run(configuration, section, () => configuration.Read<T>(section), ShippedSections());
        return configuration.Read<T>(section);
    }

    /// <summary>For the few settings that decide which services exist.</summary>
    public static T Read<T>(this IConfiguration configuration, string section)
        where T : new() => configuration.GetSection($"{Root}:{section}").Get<T>() ?? new T();

    /// <summary>Makes <c>PathFleet:section</c> injectable as <typeparamref name="T"/>, checked at start against its data annotations.</summary>
    public static OptionsBuilder<T> AddSettings<T>(this IServiceCollection services, string section)
        where T : class
    {
        services.AddSingleton(new SettingsSection(section, typeof(T), provider => provider.GetRequiredService<T>()));
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<T>>().Value);
        return services.AddOptions<T>().BindConfiguration($"{Root}:{section}");
    }

    // With no service there are no features to name the sections, but the shipped file has them all.
    private static List<string> ShippedSections()
    {
        using var shipped = new ConfigurationManager();
        shipped.AddJsonFile(ShippedFile, optional: true);
        return [.. shipped.GetSection(Root).GetChildren().Select(section => section.Key)];
    }
}

internal sealed record SettingsSection(string Name, Type Type, Func<IServiceProvider, object> Resolve);
