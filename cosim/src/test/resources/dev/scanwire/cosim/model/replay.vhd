-- Applies each line of steps.txt to the design, and prints what it then shows. See RandomDesign.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity replay is
end entity;

architecture bench of replay is
  signal stimulus : unsigned(${stimulusTop} downto 0);
  signal level, control, pad : unsigned(7 downto 0);
  signal state : unsigned(${stateTop} downto 0);
begin
  pad <= (others => 'Z') when stimulus(1) = '1' else level;
  dut : entity work.top port map (
    rst_n => control(7), aux => control(6), stimulus => stimulus, state => state, pad => pad,
    c0 => control(0), c1 => control(1), c2 => control(2), c3 => control(3), c4 => control(4), c5 => control(5));
  process
    file steps : text open read_mode is "steps.txt";
    variable given, shown : line;
    variable byte : bit_vector(7 downto 0);
    variable word : bit_vector(stimulus'range);
  begin
    while not endfile(steps) loop
      readline(steps, given);
      read(given, byte);
      control <= unsigned(to_stdlogicvector(byte));
      read(given, byte);
      level <= unsigned(to_stdlogicvector(byte));
      read(given, word);
      stimulus <= unsigned(to_stdlogicvector(word));
      wait for 100 ps;
      for i in state'range loop
        write(shown, std_logic'image(state(i))(2));
      end loop;
      writeline(output, shown);
    end loop;
    wait;
  end process;
end architecture;
