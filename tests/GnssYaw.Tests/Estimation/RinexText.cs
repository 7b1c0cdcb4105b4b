using System.Text;
using GnssYaw.Estimation;
using static System.FormattableString;

namespace GnssYaw.Tests;

/// <summary>
/// The same few observations in every form of RINEX. The satellites are G05, R03 and G12, and G12 loses lock once.
/// </summary>
internal static class RinexText
{
    public const int Epochs = 9;

    public const string Clocks = """
             3.00           C                   G                   RINEX VERSION / TYPE
        Made up.                                                    COMMENT
                                                                    END OF HEADER
        AR ABCD 1997  1  9  0  0  0.000000  1    0.100000000000E-06
        AS G10  1997  1  9  0  0  0.000000  4   -0.247897658704E-03  0.100000000000E-10
         0.100000000000E-12  0.100000000000E-12
        AS R01  1997  1  9  0  0  0.000000  1    0.500000000000E-04
        AS G10  1997  1  9  0  0 30.000000  1   -0.247897758704D-03

        """;

    private static readonly string[] Satellites = ["G05", "R03", "G12"];

    /// <summary>In thousandths: L1, L2, C1, P2, S1 and S2.</summary>
    public static long Value(int epoch, int satellite, int type) =>
        20_000_000_000 + (type * 7_000_000_011) + (satellite * 1_234_567) + (epoch * 900_001L) + (epoch * epoch * epoch * 37);

    /// <summary>Every observation that was kept, with its seconds since the first epoch written.</summary>
    public static List<(double TimeS, Observation Seen)> Flatten(ObservationFile file) =>
    [
        .. from occupation in file.Occupations
           from epoch in occupation.Epochs
           from seen in epoch.Seen
           select (epoch.TagS - Samples.Day.GpsSeconds, seen),
    ];

    public static string Write(int version, bool compact, int stepS = 30)
    {
        static string Line(string text, string label) => $"{text,-60}{label}\n";
        var text = new StringBuilder(
            compact ? Line(version == 2 ? "1.0" : "3.0", "CRINEX VERS   / TYPE") + Line("", "CRINEX PROG / DATE") : ""
        );
        text.Append(
                Line(Invariant($"{version,6}.00           OBSERVATION DATA    M"), "RINEX VERSION / TYPE")
                    + Line("Made up.", "COMMENT")
                    + Line("TEST", "MARKER NAME")
            )
            .Append(
                version == 2
                    ? Line("     6    L1    L2    C1    P2    S1    S2", "# / TYPES OF OBSERV")
                    : Line("G    6 L1C L2W C1C C2W S1C S2W", "SYS / # / OBS TYPES")
                        + Line("R    6 C1C C2C L1C L2C S1C S2C", "SYS / # / OBS TYPES")
            )
            .Append(Line("", "END OF HEADER"));
        string last = "";
        for (int epoch = 0, age = 0; epoch < Epochs; epoch++, age++)
        {
            if (epoch == 6)
            {
                text.Append(
                        (
                            version > 2 ? ">   "
                            : compact ? "&"
                            : " "
                        ) + "4  1\n".PadLeft(32)
                    )
                    .Append(Line("An event.", "COMMENT"));
                age = 0;
            }

            string head = Invariant(
                $"{(version == 2 ? " 97" : "> 1997")} 01 09 00 {epoch * stepS / 60:D2}{epoch * stepS % 60,11:F7}  0  3"
            );
            head += version == 2 ? string.Concat(Satellites) : compact ? "      " + string.Concat(Satellites) : "";
            text.Append(
                !compact ? head
                : age == 0 ? (version == 2 ? "&" + head[1..] : head)
                : string.Concat(head.Zip(last, (c, old) => c == old ? ' '
                            : c == ' ' ? '&'
                            : c))
                    .TrimEnd()
            );
            text.Append(compact ? "\n\n" : "\n");
            last = head;
            for (int s = 0; s < Satellites.Length; s++)
                text.Append(compact ? Compressed(epoch, s, age) : Plain(epoch, s, version));
        }

        return text.ToString();
    }

    private static string Plain(int epoch, int s, int version)
    {
        string[] fields =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(type =>
                    Invariant($"{Value(epoch, s, type) / 1000m, 14:F3}{(s == 2 && epoch == 3 && type == 1 ? 1 : 4)}7")
                ),
        ];
        return version == 2 ? string.Concat(fields[..5]) + "\n" + fields[5] + "\n" : Satellites[s] + string.Concat(fields) + "\n";
    }

    private static string Compressed(int epoch, int s, int age)
    {
        long Difference(int at, int type, int order) =>
            order == 0 ? Value(at, s, type) : Difference(at, type, order - 1) - Difference(at - 1, type, order - 1);
        string flags = age == 0 ? " 474747474747" : s == 2 && epoch is 3 or 4 ? (epoch == 3 ? "   1" : "   4") : "";
        return string.Join(
                ' ',
                Enumerable
                    .Range(0, 6)
                    .Select(type => (age == 0 ? "3&" : "") + Invariant($"{Difference(epoch, type, Math.Min(age, 3))}"))
            )
            + flags
            + "\n";
    }
}
