\ Car 4 is at 20 m and drives 17 m/s. It would like 20 m/s, and gentle accelerations.
\ It stays at least 10 m behind car 3.
Minimize
 discomfort: - 40 speed4_1 - 40 speed4_2 - 40 speed4_3 - 40 speed4_4 + 1600
  + [ 2 speed4_1^2 + 2 speed4_2^2 + 2 speed4_3^2 + 2 speed4_4^2
  + 8 push4_1^2 + 8 push4_2^2 + 8 push4_3^2 + 8 push4_4^2 ] / 2
Subject To
 accelerate_1: speed4_1 - push4_1 = 17
 move_1: position4_1 - speed4_1 + 0.5 push4_1 = 20
 gap_1: position3_1 - position4_1 >= 10
 accelerate_2: speed4_2 - push4_2 - speed4_1 = 0
 move_2: position4_2 - speed4_2 + 0.5 push4_2 - position4_1 = 0
 gap_2: position3_2 - position4_2 >= 10
 accelerate_3: speed4_3 - push4_3 - speed4_2 = 0
 move_3: position4_3 - speed4_3 + 0.5 push4_3 - position4_2 = 0
 gap_3: position3_3 - position4_3 >= 10
 accelerate_4: speed4_4 - push4_4 - speed4_3 = 0
 move_4: position4_4 - speed4_4 + 0.5 push4_4 - position4_3 = 0
 gap_4: position3_4 - position4_4 >= 10
Bounds
 -4 <= push4_1 <= 2
 -4 <= push4_2 <= 2
 -4 <= push4_3 <= 2
 -4 <= push4_4 <= 2
End
