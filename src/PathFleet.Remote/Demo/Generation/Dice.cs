namespace PathFleet.Remote.Demo.Generation;

/// <summary>Chance that follows from a seed, a host and a topic alone, so a host is the same in every process and fleet size.</summary>
internal readonly record struct Dice(int Seed, int Index)
{
    /// <summary>From 0 up to but not including 1.</summary>
    public double Roll(string topic)
    {
        unchecked
        {
            var state = ((ulong)(uint)Seed << 32) | (uint)Index;
            foreach (var letter in topic)
            {
                // The SplitMix64 finaliser.
                state += 0x9E3779B97F4A7C15 * letter;
                state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
                state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
                state ^= state >> 31;
            }

            return (state >> 11) / (double)(1UL << 53);
        }
    }

    public bool Chance(string topic, double percent) => Roll(topic) * 100 < percent;

    public int Below(string topic, int limit) => (int)(Roll(topic) * limit);

    public T Pick<T>(string topic, params ReadOnlySpan<(T Choice, int Percent)> choices)
    {
        var left = Below(topic, 100);
        foreach (var (choice, percent) in choices)
        {
            if ((left -= percent) < 0)
            {
                return choice;
            }
        }

        return choices[^1].Choice;
    }
}
