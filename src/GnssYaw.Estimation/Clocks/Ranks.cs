namespace GnssYaw.Estimation;

/// <summary>Order statistics of a span, which they reorder. Math.NET's need a whole array, and so a copy for each call.</summary>
internal static class Ranks
{
    /// <summary>
    /// Brings a place its sorted value, with none larger before it, by Hoare's method. The span must hold no NaN.
    /// </summary>
    public static double Select(Span<double> values, int place)
    {
        int low = 0, high = values.Length - 1;
        while (low < high)
        {
            double pivot = values[place];
            int up = low, down = high;
            while (up <= down)
            {
                while (values[up] < pivot)
                    up++;
                while (values[down] > pivot)
                    down--;
                if (up > down)
                    break;
                (values[up], values[down]) = (values[down], values[up]);
                (up, down) = (up + 1, down - 1);
            }

            (low, high) = (down < place ? up : low, place < up ? down : high);
        }

        return values[place];
    }

    /// <summary>The median, or the upper of the two middle values; NaN for an empty span.</summary>
    public static double Middle(Span<double> values) => values.IsEmpty ? double.NaN : Select(values, values.Length / 2);
}
