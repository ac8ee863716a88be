using Microsoft.Extensions.Options;
using PathFleet.Platform.Files;

namespace PathFleet.Platform.Configuration;

internal static class Settings
{
    public const string Root = "PathFleet";

    /// <summary>
    /// Adds, in rising order: the appsettings.json beside the program, the one in the data folder, the environment and
    /// the command line. The working directory plays no part.
    /// </summary>
    public static DataFolder AddSettingSources(this IConfigurationManager configuration, ServiceArguments arguments)
    {
        configuration.AddJsonFile(Path.Combine(AppContext.BaseDirectory, "appsettings.json"), optional: true);

        // The data folder holds a settings file, so it has to be found without that file.
        var early = new ConfigurationBuilder().AddConfiguration(configuration).AddEnvironmentVariables().AddInMemoryCollection(arguments.Settings).Build();
        var data = new DataFolder(arguments.DataFolder ?? (early[$"{Root}:DataFolder"] is { Length: > 0 } set ? set : DataFolder.Default));

        if (File.Exists(data.Settings))
        {
            configuration.AddJsonFile(data.Settings);
        }

        configuration.AddEnvironmentVariables().AddInMemoryCollection(arguments.Settings);
        return data;
    }

    /// <summary>The settings for a command that runs without the service.</summary>
    public static T Read<T>(string section)
        where T : new()
    {
        using var configuration = new ConfigurationManager();
        configuration.AddSettingSources(new ServiceArguments());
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
}

internal sealed record SettingsSection(string Name, Type Type, Func<IServiceProvider, object> Resolve);
